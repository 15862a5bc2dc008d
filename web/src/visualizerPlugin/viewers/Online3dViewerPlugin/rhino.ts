import { Importer3dm } from 'online-3d-viewer/source/engine/import/importer3dm.js';
import loadRhino from 'rhino3dm';
import wasmUrl from 'rhino3dm/rhino3dm.wasm?url';

const METRES = {
  Microns: 1e-6,
  Millimeters: 0.001,
  Centimeters: 0.01,
  Decimeters: 0.1,
  Meters: 1,
  Kilometers: 1000,
  Inches: 0.0254,
  Feet: 0.3048,
  Yards: 0.9144,
  Miles: 1609.344,
};

/** An importer that already has rhino3dm, which it would otherwise fetch from a CDN. */
export async function prepareRhino(
  bytes: Uint8Array,
): Promise<{ importer: Importer3dm; metres?: number }> {
  if (!new TextDecoder().decode(bytes.subarray(0, 64)).startsWith('3D Geometry File Format')) {
    throw new Error('it has no Rhino header');
  }
  const load = loadRhino as (options: object) => ReturnType<typeof loadRhino>;
  const rhino = await load({ locateFile: () => wasmUrl, print() {}, printErr() {} });
  const document = rhino.File3dm.fromByteArray(bytes);
  if (!document) throw new Error('it is damaged or cut short, or from too new a Rhino');
  const units = rhino.UnitSystem as unknown as Record<string, unknown>;
  const unit = document.settings().modelUnitSystem;
  const metres = Object.entries(METRES).find(([name]) => units[name] === unit)?.[1];
  const importer = Object.assign(new Importer3dm(), { rhino });
  // The file has been parsed by now.
  importer.ImportRhinoContent = () => importer.ImportRhinoDocument(document);
  return { importer, metres };
}
