import { decodeText } from '@vams/text';
import { gunzipSync } from 'three/addons/libs/fflate.module.js';
import { VRMLLoader } from 'three/addons/loaders/VRMLLoader.js';
import { withTextures } from '../../model/reading/siblings.ts';
import { startOf } from '../../model/reading/unreadable.ts';
import type { Model, ModelFile } from '../../model/types.ts';

export function readVrml(file: ModelFile): Promise<Model> {
  const bytes = startOf(file.bytes, 2) === '\x1f\x8b' ? gunzipSync(file.bytes) : file.bytes;
  const text = decodeText(bytes).text.replaceAll(/\r\n?/g, '\n');
  const version = /^\s*#VRML V(\S+)/.exec(text)?.[1];
  if (!version) throw new Error('it has no VRML header');
  if (version !== '2.0') throw new Error(`it is VRML ${version}, and only 2.0 is read`);
  return withTextures(file, (manager) => {
    const root = new VRMLLoader(manager).parse(text, '');
    // The sky and the ground are spheres that would dwarf the model.
    root.traverse((object) => (object.visible &&= object.renderOrder !== -Infinity));
    return { root, up: 'y', inMetres: true };
  });
}
