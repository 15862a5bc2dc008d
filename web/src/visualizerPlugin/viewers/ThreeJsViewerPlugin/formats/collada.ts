import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import { withTextures } from '../../../model/reading/siblings.ts';
import { restoreUpAxis } from '../../../model/reading/upAxis.ts';
import { readXml } from '../../../model/reading/xml.ts';
import type { Model, ModelFile } from '../../../model/types.ts';

export function readCollada(file: ModelFile): Promise<Model> {
  const text = readXml(file.bytes, 'COLLADA');
  return withTextures(file, (manager) => {
    const root = new ColladaLoader(manager).parse(text, '')?.scene;
    if (!root) throw new Error('its XML is not well formed');
    return { root, animations: root.animations, up: restoreUpAxis(root), inMetres: true };
  });
}
