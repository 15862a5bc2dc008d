import { existsSync, readFileSync } from 'node:fs';
import { corpusPath } from '#test/corpus';
import { unpackGlb } from '#test/gltf/build';
import { readModel } from '#test/gltf/read';
import { validatorErrors } from '#test/gltf/validate';
import { assemble, AssemblyError } from '../src/index.js';

/** Hands its bytes over in chunks of an odd size, as a network would. */
export const inputFile = (bytes) => ({
  size: bytes.length,
  async *read(start, end) {
    for (let at = start; at < end; at += 65_537)
      yield bytes.subarray(at, Math.min(end, at + 65_537));
  },
});

/** The first of `files` is the part itself. `opened` lists what the engine asked for. */
export function partOf(files) {
  const [path] = Object.keys(files);
  const opened = [];
  const open = async (wanted) => {
    opened.push(wanted);
    return wanted in files ? inputFile(Buffer.from(files[wanted])) : undefined;
  };
  return { label: path.slice(1), path, open, opened };
}

export const glbPart = (model, name = 'part.glb') => partOf({ [`/${name}`]: model.glb() });

export const corpusPart = (model) => ({
  label: model,
  path: `/${model}`,
  async open(path) {
    const file = corpusPath('gltf', path);
    return existsSync(file) ? inputFile(readFileSync(file)) : undefined;
  },
});

export const rootOf = (...parts) => ({ name: 'root', parts });

/** Assembles a tree, and holds it to its stated size and counts. */
export async function build(root) {
  const assembly = await assemble(root);
  const glb = Buffer.concat(await Array.fromAsync(assembly.bytes()));
  const unpacked = unpackGlb(glb);
  expect(glb.length).toBe(assembly.size);
  expect(unpacked.json.nodes.length).toBe(assembly.counts.nodes);
  return { ...assembly, ...unpacked, glb, read: () => readModel(glb) };
}

export async function buildValid(root) {
  const result = await build(root);
  expect(await validatorErrors(result.glb)).toEqual([]);
  return result;
}

export async function problemsOf(root) {
  const outcome = await assemble(root).catch((error) => error);
  expect(outcome).toBeInstanceOf(AssemblyError);
  return outcome.problems;
}

/** A valid PNG of one pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

/** Gives a box model a base colour texture, in its buffer unless `image` says where. */
export function textured(model, image = { bufferView: model.view(PNG), mimeType: 'image/png' }) {
  const { attributes } = model.json.meshes[0].primitives[0];
  attributes.TEXCOORD_0 = model.accessor('VEC2', new Float32Array(16));
  const index = model.add('textures', { source: model.add('images', image) });
  model.json.materials[0].pbrMetallicRoughness.baseColorTexture = { index };
  return model;
}

export function occurrences(bytes, sought) {
  let count = 0;
  for (let at = -1; (at = bytes.indexOf(sought, at + 1)) >= 0;) count++;
  return count;
}
