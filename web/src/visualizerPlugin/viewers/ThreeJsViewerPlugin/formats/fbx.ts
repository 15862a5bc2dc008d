import { decodeText } from '@vams/text';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { withTextures } from '../../../model/reading/siblings.ts';
import { startOf } from '../../../model/reading/unreadable.ts';
import { restoreUpAxis } from '../../../model/reading/upAxis.ts';
import type { Model, ModelFile } from '../../../model/types.ts';

export function readFbx(file: ModelFile): Promise<Model> {
  const bytes = startOf(file.bytes).startsWith('Kaydara FBX Binary') ? file.bytes : asText(file);
  return withTextures(file, (manager) => {
    const root = new FBXLoader(manager).parse(bytes.buffer, '');
    // The factor is in centimetres.
    root.scale.multiplyScalar((root.userData.unitScaleFactor ?? 1) / 100);
    return { root, animations: root.animations, up: restoreUpAxis(root), inMetres: true };
  });
}

function asText({ bytes }: ModelFile): Uint8Array<ArrayBuffer> {
  const { text } = decodeText(bytes);
  if (!text.includes('FBXVersion')) throw new Error('it has no FBX header');
  return new TextEncoder().encode(text.replaceAll(/\r\n?/g, '\n'));
}
