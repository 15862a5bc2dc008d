import { LINEAR } from './render/color.js';
import { drawScene } from './render/draw.js';
import { IDENTITY } from './render/matrix.js';
import type { Geometry, Scene } from './scene.js';
import type { Thumbnail } from './thumbnail.js';

/** From low to high, in sRGB. */
const RAMP = [
  [49, 84, 160],
  [38, 150, 160],
  [110, 190, 100],
  [240, 210, 80],
  [225, 115, 60],
] as const;
const RANGE_SAMPLES = 5000;

export interface Points {
  /** x, y and z of each. Map coordinates keep their detail in a Float64Array. */
  positions: Float64Array | Float32Array;
  /** sRGB, three for each. Without them the points are coloured by height. */
  colors?: Uint8Array;
  up: Scene['up'];
}

type Range = [low: number, high: number];

/** Draws a sample of a point cloud. Stray points far from the rest are left out of the frame. */
export function drawPoints({ positions, colors, up }: Points): Promise<Thumbnail> {
  const ranges = [0, 1, 2].map((axis) => bulkOf(positions, axis));
  const slack = Math.max(...ranges.map(([low, high]) => high - low)) / 2 || Infinity;
  const isNear = (at: number): boolean =>
    ranges.every(
      ([low, high], axis) =>
        positions[at + axis]! >= low - slack && positions[at + axis]! <= high + slack,
    );
  const kept = {
    positions: new Float64Array(positions.length),
    colors: new Float32Array(positions.length),
  };
  const height = up === 'y' ? 1 : 2;
  let end = 0;
  for (let at = 0; at < positions.length; at += 3) {
    if (!isNear(at)) continue;
    for (let part = 0; part < 3; part++, end++) {
      kept.positions[end] = positions[at + part]!;
      kept.colors[end] =
        LINEAR[colors ? colors[at + part]! : ramp(positions[at + height]!, ranges[height]!, part)]!;
    }
  }
  const geometry: Geometry = {
    corners: 1,
    positions: kept.positions.subarray(0, end),
    colors: kept.colors,
    material: { color: [1, 1, 1], metallic: 0, roughness: 1 },
  };
  return drawScene({ placements: [{ geometry, matrix: IDENTITY }], up });
}

/** Where all but the lowest and the highest hundredth lie. */
function bulkOf(positions: Points['positions'], axis: number): Range {
  const stride = 3 * Math.ceil(positions.length / 3 / RANGE_SAMPLES);
  const values: number[] = [];
  for (let at = axis; at < positions.length; at += stride) values.push(positions[at]!);
  const sorted = Float64Array.from(values.filter(Number.isFinite)).toSorted();
  const cut = Math.floor(sorted.length / 100);
  return [sorted[cut] ?? 0, sorted.at(-1 - cut) ?? 0];
}

function ramp(value: number, [low, high]: Range, channel: number): number {
  const place = Math.min(1, Math.max(0, (value - low) / (high - low || 1))) * (RAMP.length - 1);
  const below = Math.min(Math.floor(place), RAMP.length - 2);
  const part = place - below;
  return Math.round(RAMP[below]![channel]! * (1 - part) + RAMP[below + 1]![channel]! * part);
}
