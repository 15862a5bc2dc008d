import type { Bounds, Scene, Vector } from '../scene.js';
import { cross, type Matrix, multiply } from './matrix.js';
import { boundsIn } from './measure.js';

const MARGIN = 0.06;
/** A model counts as flat when its thickness is less than this part of its width. */
const FLAT = 0.15;

export interface Camera {
  /** From the scene to pixels: x to the right, y down, and z towards the viewer, in pixels too. */
  matrix: Matrix;
  width: number;
  height: number;
}

/** A parallel projection from the front, right and above, that the model just fills. */
export function frame(scene: Scene, bounds: Bounds, size: number): Camera {
  const view = viewOf(scene.up, bounds);
  const { min, max } = boundsIn(view, scene.placements) ?? bounds;
  const [across, down] = [max[0] - min[0], max[1] - min[1]];
  const scale = (size * (1 - 2 * MARGIN)) / (Math.max(across, down) || 1);
  // In multiples of four, and no thinner than a card shows well.
  const side = (extent: number): number =>
    4 * Math.round(Math.max(extent * scale + 2 * MARGIN * size, size / 2) / 4);
  const [width, height] = [side(across), side(down)];
  const [x, y, z] = min.map((least, axis) => ((least + max[axis]!) / 2) * scale) as Vector;
  const fit = [
    scale,
    0,
    0,
    0,
    0,
    scale,
    0,
    0,
    0,
    0,
    scale,
    0,
    width / 2 - x,
    height / 2 - y,
    -z,
    1,
  ];
  return { matrix: multiply(fit, view), width, height };
}

function viewOf(up: Scene['up'], { min, max }: Bounds): Matrix {
  const [wide, y, z] = max.map((most, axis) => most - min[axis]!) as Vector;
  const degrees = up === 'y' ? anglesFor(wide, y, z) : anglesFor(wide, z, y);
  const [azimuth, elevation] = degrees.map((angle) => (angle * Math.PI) / 180) as [number, number];
  // The front is +Z when Y is up, and -Y when Z is.
  const turned = ([a, b, c]: Vector): Vector => (up === 'y' ? [a, b, c] : [a, -c, b]);
  const right = turned([Math.cos(azimuth), 0, -Math.sin(azimuth)]);
  const level = Math.cos(elevation);
  const back = turned([Math.sin(azimuth) * level, Math.sin(elevation), Math.cos(azimuth) * level]);
  const down = cross(right, back);
  return [...[0, 1, 2].flatMap((axis) => [right[axis]!, down[axis]!, back[axis]!, 0]), 0, 0, 0, 1];
}

/** Azimuth and elevation. What is flat is seen nearer to its face. */
function anglesFor(wide: number, tall: number, deep: number): [number, number] {
  if (tall < FLAT * Math.min(wide, deep)) return [25, 45];
  if (deep < FLAT * Math.min(wide, tall)) return [18, 12];
  if (wide < FLAT * Math.min(tall, deep)) return [72, 12];
  return [35, 24];
}
