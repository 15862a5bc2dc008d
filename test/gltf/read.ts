import { readFile } from 'node:fs/promises';
import { Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder } from 'meshoptimizer';
import { packGlb, unpackGlb } from './build.js';

let io;

async function createIo() {
  await MeshoptDecoder.ready;
  return new NodeIO()
    .setLogger(new Logger(Logger.Verbosity.ERROR))
    .registerExtensions(ALL_EXTENSIONS)
    .registerDependencies({
      'draco3d.decoder': await draco.createDecoderModule(),
      'meshopt.decoder': MeshoptDecoder,
    });
}

/** A glTF-Transform document, with Draco and meshopt decoded, of a file's path or a GLB's bytes. */
export async function readModel(model) {
  const reader = await (io ??= createIo());
  if (typeof model !== 'string') return reader.readBinary(new Uint8Array(model));
  if (!model.endsWith('.glb')) return reader.read(model);
  // glTF-Transform cannot read a file whose chunks are not padded.
  const { text, binary } = unpackGlb(await readFile(model));
  return readModel(packGlb(text, binary));
}

export const defaultScene = (document) =>
  document.getRoot().getDefaultScene() ?? document.getRoot().listScenes()[0];

export const nodesNamed = (document, name) =>
  document
    .getRoot()
    .listNodes()
    .filter((node) => node.getName() === name);

/** The one node of this name. */
export function nodeNamed(document, name) {
  const nodes = nodesNamed(document, name);
  if (nodes.length !== 1) throw new Error(`${nodes.length} nodes are named "${name}"`);
  return nodes[0];
}

/** The nodes below a scene or node, depth first. */
export const descendants = (parent) =>
  parent.listChildren().flatMap((child) => [child, ...descendants(child)]);
