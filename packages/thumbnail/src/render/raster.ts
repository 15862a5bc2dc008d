import { elementCount, type Geometry } from '../scene.js';
import type { Layer } from './layer.js';
import { texelAt, vertexAt } from './texture.js';

const { ceil, floor, hypot, max, min, sqrt } = Math;
const NONE = -Infinity;

/** Lets triangles overlap by a hair, so that rounding opens no crack between them. */
const OVERLAP = 1e-7;
const LINE_RADIUS = 1.5;

export interface Stroke {
  layer: Layer;
  placement: number;
  geometry: Geometry;
  /** The geometry's vertices, in pixels. */
  screen: Float64Array;
  /** Triangles whose area on the screen has this sign face away, and are left out. 0 keeps all. */
  culled: number;
  pointRadius: number;
}

export function rasterize(stroke: Stroke): void {
  const { geometry } = stroke;
  const draw = [drawPoint, drawLine, drawTriangle][geometry.corners - 1]!;
  const count = elementCount(geometry);
  for (let element = 0; element < count; element++) draw(stroke, element);
}

function drawTriangle(stroke: Stroke, element: number): void {
  const { layer, geometry, screen } = stroke;
  const a = 3 * vertexAt(geometry, element, 0);
  const b = 3 * vertexAt(geometry, element, 1);
  const c = 3 * vertexAt(geometry, element, 2);
  const ay = screen[a + 1]!;
  const by = screen[b + 1]! - ay;
  const cy = screen[c + 1]! - ay;
  const top = max(0, ceil(ay + min(0, by, cy)));
  const bottom = min(layer.height - 1, floor(ay + max(0, by, cy)));
  if (!(top <= bottom)) return;
  const ax = screen[a]!;
  const bx = screen[b]! - ax;
  const cx = screen[c]! - ax;
  const area = bx * cy - by * cx;
  if (!area || area * stroke.culled > 0) return;

  // How the weights of the second and the third corner grow from one sample to the next.
  const secondStep = cy / area;
  const thirdStep = -by / area;
  const az = screen[a + 2]!;
  const bz = screen[b + 2]! - az;
  const cz = screen[c + 2]! - az;
  const { depth, width } = layer;
  for (let y = top; y <= bottom; y++) {
    const secondAt = (-cx * (y - ay)) / area;
    const thirdAt = (bx * (y - ay)) / area;
    const firstAt = 1 - secondAt - thirdAt;
    const firstStep = -secondStep - thirdStep;
    // Only the stretch of the row where all three weights are positive: CAD is full of long slivers.
    const from = max(
      start(firstAt, firstStep),
      start(secondAt, secondStep),
      start(thirdAt, thirdStep),
    );
    const to = -max(
      start(firstAt, -firstStep),
      start(secondAt, -secondStep),
      start(thirdAt, -thirdStep),
    );
    const last = min(width - 1, floor(ax + to));
    for (let x = max(0, ceil(ax + from)); x <= last; x++) {
      const second = secondAt + secondStep * (x - ax);
      const third = thirdAt + thirdStep * (x - ax);
      const z = az + bz * second + cz * third;
      const sample = y * width + x;
      if (z > depth[sample]!) plot(stroke, sample, z, element, second, third);
    }
  }
}

/** The distance from the first corner at which a weight that grows by `step` becomes positive. */
function start(weight: number, step: number): number {
  return step > 0 ? -(weight + OVERLAP) / step : NONE;
}

function drawLine(stroke: Stroke, element: number): void {
  const { geometry, screen, layer } = stroke;
  const a = 3 * vertexAt(geometry, element, 0);
  const b = 3 * vertexAt(geometry, element, 1);
  const length = hypot(screen[b]! - screen[a]!, screen[b + 1]! - screen[a + 1]!);
  const steps = min(ceil(length) || 1, layer.width + layer.height);
  for (let step = 0; step <= steps; step++) {
    const part = step / steps;
    const along = (axis: number): number =>
      screen[a + axis]! * (1 - part) + screen[b + axis]! * part;
    // A little nearer, as lines mostly lie on the edges of faces.
    drawDisc(stroke, along(0), along(1), along(2) + 2 * LINE_RADIUS, LINE_RADIUS, element, part);
  }
}

function drawPoint(stroke: Stroke, element: number): void {
  const { geometry, screen, pointRadius } = stroke;
  const at = 3 * vertexAt(geometry, element, 0);
  drawDisc(stroke, screen[at]!, screen[at + 1]!, screen[at + 2]!, pointRadius, element, 0);
}

function drawDisc(
  stroke: Stroke,
  x: number,
  y: number,
  z: number,
  radius: number,
  element: number,
  second: number,
): void {
  const { depth, width, height } = stroke.layer;
  const bottom = min(height - 1, y + radius);
  for (let row = max(0, ceil(y - radius)); row <= bottom; row++) {
    const half = sqrt(radius ** 2 - (row - y) ** 2);
    const last = min(width - 1, x + half);
    for (let column = max(0, ceil(x - half)); column <= last; column++) {
      const sample = row * width + column;
      if (z > depth[sample]!) plot(stroke, sample, z, element, second, 0);
    }
  }
}

function plot(
  stroke: Stroke,
  sample: number,
  z: number,
  element: number,
  second: number,
  third: number,
): void {
  const { layer, geometry } = stroke;
  const { texture, cutoff } = geometry.material;
  if (texture && cutoff) {
    const alpha = texture.pixels[texelAt(texture, geometry, element, second, third) + 3]!;
    if (alpha < 255 * cutoff) return;
  }
  layer.depth[sample] = z;
  layer.placement[sample] = stroke.placement;
  layer.element[sample] = element;
  layer.weights[2 * sample] = second;
  layer.weights[2 * sample + 1] = third;
}
