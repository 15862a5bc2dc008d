import { type BufferGeometry, Mesh } from 'three';
import type { Part } from './parts.ts';

/**
 * The parts whose surface is closed. There each edge is walked once in either direction, so a
 * hash that changes its sign with the direction sums to zero, and no table of edges is needed.
 */
export function findSolids(parts: readonly Part[]): Set<Part> {
  const sums = new Map<BufferGeometry, number>();
  return new Set(
    parts.filter(({ shapes }) => {
      let total = 0;
      for (const shape of shapes) {
        if (!(shape instanceof Mesh)) return false;
        if (!sums.has(shape.geometry)) sums.set(shape.geometry, sumOfEdges(shape.geometry));
        total = (total + sums.get(shape.geometry)!) | 0;
      }
      return total === 0;
    }),
  );
}

function sumOfEdges({ attributes, index }: BufferGeometry): number {
  const positions = attributes.position!;
  const cell = (value: number): number => Math.round(value * 1e6);
  const vertices = Int32Array.from({ length: positions.count }, (_, at) =>
    mix(mix(mix(1, cell(positions.getX(at))), cell(positions.getY(at))), cell(positions.getZ(at))),
  );
  const corner = (at: number): number => vertices[index ? index.getX(at) : at]!;
  let sum = 0;
  for (let at = 0; at < (index ?? positions).count; at++) {
    const from = corner(at);
    const to = corner(at % 3 === 2 ? at - 2 : at + 1);
    sum = (sum + mix(from, to) - mix(to, from)) | 0;
  }
  return sum;
}

function mix(hash: number, value: number): number {
  const mixed = Math.imul(Math.imul(hash, 0x9e3779b1) ^ value, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}
