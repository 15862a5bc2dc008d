import { decodeText } from '@vams/text';
import { expose } from 'comlink';
import { Direction } from 'online-3d-viewer/source/engine/geometry/geometry.js';
import type { ImporterBase } from 'online-3d-viewer/source/engine/import/importerbase.js';
import { ImporterBim } from 'online-3d-viewer/source/engine/import/importerbim.js';
import { ImporterOff } from 'online-3d-viewer/source/engine/import/importeroff.js';
import { RGBColor } from 'online-3d-viewer/source/engine/model/color.js';
import type { PlainPart } from '../../model/reading/plain.ts';
import type { Model } from '../../model/types.ts';
import { toPlain } from './toPlain.ts';

export type Importer = typeof read;

type Imported = Pick<Model, 'up' | 'inMetres'> & { top: PlainPart };

async function read(extension: string, bytes: Uint8Array<ArrayBuffer>): Promise<Imported> {
  if (extension === '.3dm') {
    const { importer, metres } = await (await import('./rhino.ts')).prepareRhino(bytes);
    return run(importer, bytes, metres);
  }
  const text = decodeText(bytes).text.replaceAll(/\r\n?/g, '\n');
  const clean = new TextEncoder().encode(text);
  if (extension === '.bim') {
    checkBim(text);
    return run(new ImporterBim(), clean, 1);
  }
  if (!/^\s*\w*OFF\b/m.test(text.slice(0, 4096))) throw new Error('it has no OFF header');
  const importer = new ImporterOff();
  const imported = run(importer, clean);
  const { faceCount, foundFace } = importer.status as Record<string, number>;
  if (foundFace! < faceCount!) {
    throw new Error(`it is cut short, at ${foundFace} of ${faceCount} faces`);
  }
  return imported;
}

function checkBim(text: string): void {
  let json: Record<string, unknown>;
  try {
    json = Object(JSON.parse(text)) as typeof json;
  } catch (cause) {
    throw new Error(`its JSON is damaged (${(cause as Error).message})`, { cause });
  }
  const absent = ['meshes', 'elements'].find((list) => !Array.isArray(json[list]));
  if (absent) throw new Error(`its JSON is not dotbim, having no "${absent}"`);
}

/** These importers finish before they return. `metres` is the length of the file's unit. */
function run(importer: ImporterBase, bytes: Uint8Array, metres?: number): Imported {
  const grey = (): RGBColor => new RGBColor(170, 170, 170);
  importer.Import('', '', bytes.buffer, {
    getDefaultMaterialColor: grey,
    getDefaultLineMaterialColor: grey,
    getFileBuffer: () => null,
    onSuccess() {},
    onError() {},
    onComplete() {},
  });
  if (importer.WasError()) {
    throw new Error(String(importer.GetErrorMessage()).replace("The model doesn't", 'it does not'));
  }
  return {
    top: toPlain(importer.GetModel(), metres),
    up: importer.GetUpDirection() === Direction.Z ? 'z' : 'y',
    inMetres: metres !== undefined,
  };
}

expose(read);
