import { proxy, transfer } from 'comlink';
import { extensionOf } from '../../../core/paths.ts';
import { readGltf } from '../../../model/reading/gltf.ts';
import { askWorker } from '../../../model/reading/worker.ts';
import type { Model, ModelFile } from '../../../model/types.ts';
import type { Converter, Converted } from './convert.worker.ts';

/** With the converter that jobs use, so a part looks here as it will in an assembly. */
export async function readConverted(file: ModelFile): Promise<Model> {
  const { path, bytes, source, signal } = file;
  async function open(sibling: string): Promise<Uint8Array | undefined> {
    const found = await source.locate(path, sibling).catch(() => undefined);
    return found ? source.read(found, { signal }) : undefined;
  }
  const worker = new Worker(new URL('convert.worker.ts', import.meta.url), { type: 'module' });
  const { glb, warnings } = await askWorker<Converter, Converted>(worker, signal, (convert) =>
    convert(path, transfer(bytes, [bytes.buffer]), proxy(open)),
  ).finally(() => worker.terminate());
  warnings.forEach(file.warn);
  const extension = extensionOf(path);
  return {
    ...(await readGltf({ ...file, bytes: glb })),
    up: /obj|ply/.test(extension) ? 'y' : 'z',
    inMetres: !/obj|ply|stl/.test(extension),
  };
}
