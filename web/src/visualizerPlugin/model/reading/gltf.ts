import type { Object3D } from 'three';
import {
  type GLTFLoaderPlugin,
  GLTFLoader,
  type GLTFParser,
} from 'three/addons/loaders/GLTFLoader.js';
import type { Model, ModelFile, PartFacts, PropertyGroup } from '../types.ts';
import { type GltfJson, locateUris, readGltfJson } from './gltfDocument.ts';

interface GltfNode {
  name?: string;
  mesh?: number;
  extras?: unknown;
}

export async function readGltf(file: ModelFile): Promise<Model> {
  const { json, binary } = readGltfJson(file.bytes);
  const loader = new GLTFLoader();
  const release = await prepareLoader(loader, json, file);
  try {
    const data = binary ? bufferOf(file.bytes) : JSON.stringify(json);
    const { scene, animations, parser } = await loader.parseAsync(data, '');
    if (!scene) throw new Error('it has no scene');
    for (const name of json.extensionsRequired ?? []) {
      if (!parser.extensions[name]) file.warn(`it needs ${name}, which is not supported`);
    }
    return {
      root: scene,
      animations,
      up: 'y',
      inMetres: true,
      parts: describeNodes(scene, parser),
    };
  } finally {
    release();
  }
}

/** Gives a loader the siblings and decoders that the file needs. The result ends their workers. */
export async function prepareLoader(
  loader: GLTFLoader,
  json: GltfJson,
  file: ModelFile,
): Promise<() => void> {
  const addresses = await locateUris(json, file);
  loader.register((parser) => siblings(parser, addresses, file)).register(specularGlossiness);
  const decoders = await addDecoders(loader, json, file);
  return () => decoders.forEach((decoder) => decoder.dispose());
}

/** Copies only if it must, as a model may fill much of the memory. */
function bufferOf(bytes: Uint8Array<ArrayBuffer>): ArrayBuffer {
  return bytes.length === bytes.buffer.byteLength ? bytes.buffer : bytes.slice().buffer;
}

/** Many older models have only this kind of material. Its colour and gloss are kept. */
function specularGlossiness({ json }: GLTFParser): GLTFLoaderPlugin {
  const name = 'KHR_materials_pbrSpecularGlossiness';
  for (const material of json.materials ?? []) {
    const old = material.extensions?.[name];
    material.pbrMetallicRoughness ??= old && {
      baseColorFactor: old.diffuseFactor,
      baseColorTexture: old.diffuseTexture,
      metallicFactor: 0,
      roughnessFactor: old.specularGlossinessTexture ? 0.6 : 1 - (old.glossinessFactor ?? 1),
    };
  }
  return { name };
}

/** Points each URI at its file in the asset, and leaves out the images that cannot be had. */
function siblings(
  parser: GLTFParser,
  addresses: Map<string, string>,
  { warn }: ModelFile,
): GLTFLoaderPlugin {
  const { buffers = [], images = [] } = parser.json as GltfJson;
  const names = images.map(({ name, uri }, at) =>
    uri && !uri.startsWith('data:') ? `"${uri}"` : `"${name ?? at}"`,
  );
  const absent = images.map(({ uri }) => uri !== undefined && !addresses.has(uri));
  for (const entry of [...buffers, ...images]) entry.uri &&= addresses.get(entry.uri);
  const load = parser.loadTextureImage.bind(parser);
  parser.loadTextureImage = async (texture, image, imageLoader) => {
    const loaded = absent[image] ? null : await load(texture, image, imageLoader);
    if (!loaded && !absent[image]) warn(`the texture ${names[image]} cannot be decoded`);
    return loaded!;
  };
  return { name: 'siblings' };
}

async function addDecoders(
  loader: GLTFLoader,
  { extensionsUsed = [] }: GltfJson,
  { renderer }: ModelFile,
): Promise<{ dispose(): void }[]> {
  if (!/draco|meshopt|basisu/.test(extensionsUsed.join())) return [];
  const { createDracoLoader, createKtx2Loader, MeshoptDecoder } = await import('./decoders.ts');
  const draco = createDracoLoader();
  const ktx2 = createKtx2Loader().detectSupport(renderer);
  loader.setDRACOLoader(draco).setKTX2Loader(ktx2).setMeshoptDecoder(MeshoptDecoder);
  return [draco, ktx2];
}

/** A part for each node, under its own name: the loader rewrites names, and splits up meshes. */
function describeNodes(scene: Object3D, { json, associations }: GLTFParser): Model['parts'] {
  const { nodes, meshes } = json as Record<'nodes' | 'meshes', GltfNode[]>;
  const parts = new Map<Object3D, PartFacts>();
  scene.traverse((object) => {
    const index = associations.get(object)?.nodes;
    if (index === undefined) return;
    const { name, mesh, extras } = nodes[index]!;
    const given = String(name ?? (mesh === undefined ? '' : (meshes[mesh]!.name ?? '')));
    parts.set(object, {
      // The place in a BOM that makes a node's name unique is among its properties.
      name: extras ? given.replace(/(?<=.)__alias_.+$/, '') : given,
      properties: extras ? async () => [groupOf(extras)] : undefined,
    });
  });
  return parts;
}

function groupOf(extras: unknown): PropertyGroup {
  const rowsOf = (value: unknown, path: string[]): PropertyGroup['rows'] =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.entries(value).flatMap(([key, inner]) => rowsOf(inner, [...path, key]))
      : [[path.join(' › ') || 'Value', typeof value === 'string' ? value : JSON.stringify(value)]];
  return { title: 'From the file', rows: rowsOf(extras, []) };
}
