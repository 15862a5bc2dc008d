import { type Bounds, elementCount, type Placement, type Scene } from '../scene.js';
import { IDENTITY, type Matrix, multiply, transform } from './matrix.js';

export interface Measures {
  /** Each use of a part counts. */
  triangles: number;
  points: number;
  /** Of the vertices themselves, along the scene's own axes. Absent if there are none. */
  bounds?: Bounds;
}

export function measureScene({ placements }: Scene): Measures {
  const count = (corners: number): number =>
    placements.reduce(
      (sum, { geometry }) => sum + (geometry.corners === corners ? elementCount(geometry) : 0),
      0,
    );
  return { triangles: count(3), points: count(1), bounds: boundsIn(IDENTITY, placements) };
}

export function boundsIn(frame: Matrix, placements: Placement[]): Bounds | undefined {
  const bounds: Bounds = {
    min: [Infinity, Infinity, Infinity],
    max: [-Infinity, -Infinity, -Infinity],
  };
  const placed = roomFor(placements);
  for (const { geometry, matrix } of placements) {
    transform(multiply(frame, matrix), geometry.positions, placed);
    for (const axis of [0, 1, 2]) widen(bounds, axis, placed, geometry.positions.length);
  }
  return [...bounds.min, ...bounds.max].every(Number.isFinite) ? bounds : undefined;
}

/** Holds the vertices of any one of them. */
export function roomFor(placements: Placement[]): Float64Array {
  return new Float64Array(
    placements.reduce((most, { geometry }) => Math.max(most, geometry.positions.length), 0),
  );
}

function widen({ min, max }: Bounds, axis: number, positions: Float64Array, end: number): void {
  let least = min[axis]!;
  let most = max[axis]!;
  for (let at = axis; at < end; at += 3) {
    const value = positions[at]!;
    if (value < least && value > -Infinity) least = value;
    if (value > most && value < Infinity) most = value;
  }
  min[axis] = least;
  max[axis] = most;
}
