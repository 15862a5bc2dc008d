import type { Primitive } from '../model.js';
import { gather } from './numbers.js';

/** The primitive with just these of its vertices, in this order, and no indices. */
export function select(primitive: Primitive, vertices: ArrayLike<number>): Primitive {
  const { mode, material, positions, normals, colors, uvs } = primitive;
  return {
    mode,
    material,
    positions: gather(Float64Array, positions, 3, vertices),
    normals: normals && gather(Float32Array, normals, 3, vertices),
    colors: colors && gather(Float32Array, colors, 3, vertices),
    uvs: uvs && gather(Float32Array, uvs, 2, vertices),
  };
}

/** Indexes a primitive that lists each corner, so that corners equal in every bit are stored once. */
export function weld(primitive: Primitive): Primitive {
  const { positions, normals, colors, uvs } = primitive;
  const count = positions.length / 3;
  const attributes = [positions, normals, colors, uvs]
    .filter((values) => values !== undefined)
    .map(({ buffer, byteOffset, byteLength }) => ({
      words: new Int32Array(buffer, byteOffset, byteLength / 4),
      size: byteLength / 4 / count,
    }));

  function hash(corner: number): number {
    let value = 0;
    for (const { words, size } of attributes) {
      for (let at = corner * size; at < (corner + 1) * size; at++) {
        value = Math.imul(value ^ words[at]!, 0x9e3779b1);
        value ^= value >>> 15;
      }
    }
    return value >>> 0;
  }

  function same(a: number, b: number): boolean {
    for (const { words, size } of attributes) {
      for (let at = 0; at < size; at++)
        if (words[a * size + at] !== words[b * size + at]) return false;
    }
    return true;
  }

  // A Map would need a string for each corner, and holds only 2^24 of them.
  const table = new Int32Array(2 * count + 1).fill(-1);
  const indices = new Uint32Array(count);
  const kept = new Uint32Array(count);
  let distinct = 0;
  for (let corner = 0; corner < count; corner++) {
    let slot = hash(corner) % table.length;
    while (table[slot]! >= 0 && !same(kept[table[slot]!]!, corner))
      slot = (slot + 1) % table.length;
    if (table[slot]! < 0) {
      kept[distinct] = corner;
      table[slot] = distinct++;
    }
    indices[corner] = table[slot]!;
  }
  return { ...select(primitive, kept.subarray(0, distinct)), indices };
}
