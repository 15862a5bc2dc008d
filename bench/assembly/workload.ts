import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Model } from '../../test/gltf/build.ts';

export const PARTS = 2_000;
export const PLACEMENTS = 50_000;
const GROUP_SIZE = 100;
/** A grid of this many vertices a side, with normals and indices, is 250 KB. */
const SIDE = 84;

export const partName = (part: number): string => `part-${part}.glb`;

/** The parts differ in shape but hardly in length, which makes them hard to tell apart. */
export function writeParts(folder: string): void {
  const indices: number[] = [];
  for (let at = 0; at < SIDE * (SIDE - 1); at++) {
    if (at % SIDE < SIDE - 1) indices.push(at, at + 1, at + SIDE, at + 1, at + SIDE + 1, at + SIDE);
  }
  const normals = Float32Array.from({ length: 3 * SIDE ** 2 }, (_, at) => Number(at % 3 === 2));
  for (let part = 0; part < PARTS; part++) {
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
export function groups(): (Placed & { uses: (Placed & { part: number })[] })[] {
  return Array.from({ length: PLACEMENTS / GROUP_SIZE }, (_group, group) => ({
    name: `group ${group}`,
    matrix: matrixOf(group),
    uses: Array.from({ length: GROUP_SIZE }, (_use, at) => {
      const use = group * GROUP_SIZE + at;
      return { name: `use ${use}`, matrix: matrixOf(use), part: use % PARTS };
    }),
  }));
}
