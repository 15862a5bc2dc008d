import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Model } from '../../test/gltf/build.ts';

export interface Size {
  parts: number;
  placements: number;
}

const GROUP_SIZE = 100;
/** A grid of this many vertices a side, with normals and indices, is 250 KB. */
const SIDE = 84;

export const partName = (part: number): string => `part-${part}.glb`;

/** The parts differ in shape but hardly in length, which makes them hard to tell apart. */
export function writeParts(folder: string, { parts }: Size): void {
  const indices: number[] = [];
  for (let at = 0; at < SIDE * (SIDE - 1); at++) {
    if (at % SIDE < SIDE - 1) indices.push(at, at + 1, at + SIDE, at + 1, at + SIDE + 1, at + SIDE);
  }
  const normals = Float32Array.from({ length: 3 * SIDE ** 2 }, (_, at) => Number(at % 3 === 2));
  for (let part = 0; part < parts; part++) {
    const positions = new Float32Array(3 * SIDE ** 2);
    for (let at = 0; at < SIDE ** 2; at++) {
      positions.set([at % SIDE, Math.floor(at / SIDE), Math.sin(part + at / 7)], 3 * at);
    }
    const model = new Model();
    const primitive = {
      attributes: {
        POSITION: model.accessor('VEC3', positions),
        NORMAL: model.accessor('VEC3', normals),
      },
      indices: model.accessor('SCALAR', Uint16Array.from(indices)),
      material: model.add('materials', { name: `paint ${part}` }),
    };
    const mesh = model.add('meshes', { primitives: [primitive] });
    model.add('scenes', { nodes: [model.add('nodes', { name: `body ${part}`, mesh })] });
    writeFileSync(join(folder, partName(part)), model.glb());
  }
}

interface Placed {
  name: string;
  matrix: number[];
}

/** Turned about two axes and moved. */
function matrixOf(seed: number): number[] {
  const a = Math.cos(seed);
  const b = Math.sin(seed);
  const c = Math.cos(seed / 3);
  const d = Math.sin(seed / 3);
  return [a, b, 0, 0, -b * c, a * c, d, 0, b * d, -a * d, c, 0, seed / 10, seed % 97, seed % 13, 1];
}

/** Sub-assemblies of placed parts. */
export function groups({
  parts,
  placements,
}: Size): (Placed & { uses: (Placed & { part: number })[] })[] {
  return Array.from({ length: placements / GROUP_SIZE }, (_group, group) => ({
    name: `group ${group}`,
    matrix: matrixOf(group),
    uses: Array.from({ length: GROUP_SIZE }, (_use, at) => {
      const use = group * GROUP_SIZE + at;
      return { name: `use ${use}`, matrix: matrixOf(use), part: use % parts };
    }),
  }));
}

/** A contender that did less than the whole job would not be worth timing. */
export function checkOutput(name: string, path: string, { parts, placements }: Size): void {
  const file = openSync(path, 'r');
  const read = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    readSync(file, bytes, { position });
    return bytes;
  };
  const { nodes, meshes } = JSON.parse(read(20, read(12, 4).readUInt32LE()).toString());
  closeSync(file);
  const drawn = nodes.filter((node: object) => 'mesh' in node).length;
  if (drawn !== placements || meshes.length !== parts) {
    throw new Error(`${name} placed ${meshes.length} meshes ${drawn} times`);
  }
}
