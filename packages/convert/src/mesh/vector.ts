import type { Vector } from '../model.js';

export const vectorAt = (values: ArrayLike<number>, index: number): Vector => [
  values[3 * index]!,
  values[3 * index + 1]!,
  values[3 * index + 2]!,
];

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

export const scale = (a: Vector, by: number): Vector => [a[0] * by, a[1] * by, a[2] * by];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Undefined for a vector with no direction. */
export function normalize(a: Vector): Vector | undefined {
  const length = Math.sqrt(dot(a, a));
  return length > 1e-100 && length < Infinity ? scale(a, 1 / length) : undefined;
}

/** Its length is twice the area of the polygon. */
export function polygonNormal(points: Vector[]): Vector {
  let normal: Vector = [0, 0, 0];
  for (let index = 2; index < points.length; index++) {
    const [a, b] = [points[index - 1]!, points[index]!];
    normal = add(normal, cross(subtract(a, points[0]!), subtract(b, points[0]!)));
  }
  return normal;
}
