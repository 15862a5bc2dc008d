import { TDSLoader } from 'three/addons/loaders/TDSLoader.js';
import { withTextures } from '../../../model/reading/siblings.ts';
import { startOf } from '../../../model/reading/unreadable.ts';
import type { Model, ModelFile } from '../../../model/types.ts';

export function read3ds(file: ModelFile): Promise<Model> {
  const { bytes } = file;
  if (startOf(bytes, 2) !== 'MM') throw new Error('it has no 3DS header');
  const length = new DataView(bytes.buffer).getUint32(2, true);
  if (length > bytes.length) {
    throw new Error(`it is cut short, at ${bytes.length} of ${length} bytes`);
  }
  return withTextures(file, (manager) => ({
    root: new TDSLoader(manager).parse(bytes.buffer, ''),
    up: 'z',
    inMetres: false,
  }));
}
