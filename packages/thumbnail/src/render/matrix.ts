import type { Vector } from '../scene.js';

/** 16 numbers, column-major, of which the last row is taken to be 0, 0, 0, 1. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = [...IDENTITY];
  for (let at = 0; at < 16; at += 4) {
    for (let row = 0; row < 3; row++) {
      const moved = at === 12 ? a[12 + row]! : 0;
      product[at + row] =
        a[row]! * b[at]! + a[4 + row]! * b[at + 1]! + a[8 + row]! * b[at + 2]! + moved;
    }
  }
  return product;
}

export function cross([ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

/** Turns normals as the matrix turns surfaces, but for their length and sign. 9 numbers, column-major. */
export function cofactors(m: Matrix): number[] {
  const [x, y, z] = [0, 4, 8].map((at) => m.slice(at, at + 3)) as [Vector, Vector, Vector];
  return [...cross(y, z), ...cross(z, x), ...cross(x, y)];
}

export function mirrors(m: Matrix): boolean {
  const [a, b, c] = cofactors(m);
  return m[0]! * a! + m[1]! * b! + m[2]! * c! < 0;
}

export function transform(m: Matrix, from: ArrayLike<number>, to: Float64Array): void {
  const [a = 0, b = 0, c = 0, , d = 0, e = 0, f = 0, , g = 0, h = 0, i = 0, , j = 0, k = 0, l = 0] =
    m;
  for (let at = 0; at < from.length; at += 3) {
    const x = from[at]!;
    const y = from[at + 1]!;
    const z = from[at + 2]!;
    to[at] = a * x + d * y + g * z + j;
    to[at + 1] = b * x + e * y + h * z + k;
    to[at + 2] = c * x + f * y + i * z + l;
  }
}
