import { ThreeMFLoader } from 'three/addons/loaders/3MFLoader.js';
import { withTextures } from '../../../model/reading/siblings.ts';
import { startOf } from '../../../model/reading/unreadable.ts';
import { unzip } from '../../../model/reading/zip.ts';
import type { Model, ModelFile } from '../../../model/types.ts';

const METRES: Record<string, number> = {
  micron: 1e-6,
  millimeter: 0.001,
  centimeter: 0.01,
  inch: 0.0254,
  foot: 0.3048,
  meter: 1,
};

export function read3mf(file: ModelFile): Promise<Model> {
  const [model] = Object.values(unzip(file.bytes, /^3D\/[^/]*\.model$/i));
  if (!model) throw new Error('its archive holds no 3D model');
  // The loader reads the unit, but does not apply it.
  const unit = /<model\b[^>]*\sunit=["'](\w+)/.exec(startOf(model, 4096))?.[1];
  return withTextures(file, (manager) => {
    const root = new ThreeMFLoader(manager).parse(file.bytes.buffer);
    root.scale.setScalar(METRES[unit ?? ''] ?? METRES.millimeter!);
    return { root, up: 'z', inMetres: true };
  });
}
