import { refuse } from '../errors.js';
import type { ModelNode } from '../model.js';
import { Binary, padded } from './binary.js';
import { Materials } from './materials.js';
import { Meshes } from './meshes.js';

const MAX_BYTES = 2 ** 32 - 1;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function writeGlb(roots: ModelNode[]): Uint8Array {
  const binary = new Binary();
  const materials = new Materials(binary);
  const meshes = new Meshes(binary, materials);
  const nodes: object[] = [];

  function addNode({ name, matrix, mesh, children = [] }: ModelNode): number {
    const index = nodes.push({}) - 1;
    const below = children.map(addNode);
    let stored = mesh?.primitives.length ? meshes.add(mesh) : undefined;
    if (stored?.translation) {
      below.push(nodes.push(stored) - 1);
      stored = undefined;
    }
    nodes[index] = {
      name: name || undefined,
      matrix: matrix?.some((value, at) => value !== IDENTITY[at]) ? matrix : undefined,
      mesh: stored?.mesh,
      children: below.length > 0 ? below : undefined,
    };
    return index;
  }

  const scenes = [{ nodes: roots.map(addNode) }];
  if (meshes.items.length === 0) refuse('the file holds no geometry');
  const lists = {
    scenes,
    nodes,
    meshes: meshes.items,
    ...materials.lists(),
    accessors: binary.accessors,
    bufferViews: binary.bufferViews,
    buffers: [{ byteLength: binary.length }],
  };
  const used = Object.entries(lists).filter(([, items]) => items.length > 0);
  const asset = { version: '2.0', generator: 'VAMS' };
  return pack({ asset, scene: 0, ...Object.fromEntries(used) }, binary);
}

function pack(document: object, binary: Binary): Uint8Array {
  const json = Buffer.from(JSON.stringify(document));
  const jsonEnd = 20 + padded(json.length);
  const size = jsonEnd + 8 + binary.length;
  if (size > MAX_BYTES) refuse(`the GLB would have ${size} bytes, and the format ends at 4 GiB`);
  const glb = Buffer.alloc(size);
  glb.write('glTF', 0);
  glb.writeUInt32LE(2, 4);
  glb.writeUInt32LE(size, 8);
  glb.writeUInt32LE(jsonEnd - 20, 12);
  glb.write('JSON', 16);
  glb.fill(' ', 20, jsonEnd).set(json, 20);
  glb.writeUInt32LE(binary.length, jsonEnd);
  glb.write('BIN\0', jsonEnd + 4);
  for (const { offset, bytes } of binary.pieces) glb.set(bytes, jsonEnd + 8 + offset);
  return glb;
}
