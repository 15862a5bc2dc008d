import { Earcut } from 'three/src/extras/Earcut.js';
import { refuse } from '../errors.js';
import type { Vector } from '../model.js';
import { cross, dot, polygonNormal, subtract, vectorAt } from './vector.js';

/** Cutting a concave polygon takes quadratic time or worse. */
const MAX_CONCAVE_CORNERS = 20_000;

/** Cuts a polygon into triangles that face its way, as positions in the list `corners`. */
export function triangulate(positions: ArrayLike<number>, corners: number[]): number[] {
  if (corners.length === 3) return [0, 1, 2];
  const points = corners.map((corner) => vectorAt(positions, corner));
  const normal = polygonNormal(points);
  if (isConvex(points, normal)) return points.slice(2).flatMap((_, at) => [0, at + 1, at + 2]);
  if (points.length > MAX_CONCAVE_CORNERS) {
    refuse(`a concave face has ${points.length} corners, and the limit is ${MAX_CONCAVE_CORNERS}`);
  }
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const flat = points.flatMap((point) => [point[(axis + 1) % 3]!, point[(axis + 2) % 3]!]);
  // Earcut's triangles run anticlockwise, whichever way the polygon does.
  const triangles = Earcut.triangulate(flat, [], 2);
  return normal[axis]! > 0 ? triangles : triangles.reverse();
}

function isConvex(points: Vector[], normal: Vector): boolean {
  // A repeated point would hide the turn that is made there.
  const edges = points
    .map((point, index) => subtract(point, points.at(index - 1)!))
    .filter((edge) => dot(edge, edge) > 0);
  return !edges.some((edge, index) => dot(cross(edges.at(index - 1)!, edge), normal) < 0);
}
