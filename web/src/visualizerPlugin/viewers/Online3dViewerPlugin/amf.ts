import { AMFLoader } from 'three/addons/loaders/AMFLoader.js';
import { readXml } from '../../model/reading/xml.ts';
import { isZip, unzip } from '../../model/reading/zip.ts';
import type { Model, ModelFile } from '../../model/types.ts';

export async function readAmf({ bytes }: ModelFile): Promise<Model> {
  const [xml] = isZip(bytes) ? Object.values(unzip(bytes, /\.(amf|xml)$/i)) : [bytes];
  if (!xml) throw new Error('its archive holds no AMF file');
  const root = new AMFLoader().parse(new TextEncoder().encode(readXml(xml, 'amf')).buffer);
  // The loader gives millimetres.
  root.scale.setScalar(0.001);
  return { root, up: 'z', inMetres: true };
}
