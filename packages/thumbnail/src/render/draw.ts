import { type Bounds, elementCount, type Placement, type Scene } from '../scene.js';
import { sharp } from '../sharp.js';
import { encode, THUMBNAIL_SIZE, type Thumbnail, ThumbnailError } from '../thumbnail.js';
import { type Camera, frame } from './camera.js';
import { toSrgb } from './color.js';
import { Layer } from './layer.js';
import { mirrors, multiply, transform } from './matrix.js';
import { measureScene, roomFor } from './measure.js';
import { rasterize } from './raster.js';
import { Relief } from './relief.js';
import { Shader } from './shader.js';

const { floor, max, min, round, sqrt } = Math;

/** Along each side of a pixel. */
const SAMPLES = 2;

interface Layers {
  solid: Layer;
  /** The nearest of the panes. Those behind it are not drawn. */
  panes?: Layer;
}

/** Draws the scene upright, framed and lit, on a transparent background. */
export async function drawScene(
  scene: Scene,
  bounds: Bounds | undefined = measureScene(scene).bounds,
): Promise<Thumbnail> {
  if (!bounds) throw new ThumbnailError('there is nothing to draw');
  const camera = frame(scene, bounds, THUMBNAIL_SIZE * SAMPLES);
  let layers = fill(scene.placements, camera, { cull: true });
  // A lone sheet may face away.
  if (isBlank(layers)) layers = fill(scene.placements, camera, { cull: false });
  const pixels = resolve(layers, new Shader(scene.placements, camera.matrix));
  const raw = {
    width: camera.width / SAMPLES,
    height: camera.height / SAMPLES,
    channels: 4,
  } as const;
  return encode(sharp(pixels, { raw }), { alpha: true });
}

function fill(placements: Placement[], camera: Camera, { cull }: { cull: boolean }): Layers {
  const { width, height } = camera;
  const layers: Layers = { solid: new Layer(width, height) };
  const screen = roomFor(placements);
  const points = placements.reduce(
    (sum, { geometry }) => sum + (geometry.corners === 1 ? elementCount(geometry) : 0),
    0,
  );
  // Just large enough that points on a surface close up.
  const pointRadius = min(7, max(1.3, 0.7 * sqrt((width * height) / points)));
  for (const [placement, { geometry, matrix }] of placements.entries()) {
    const { opacity, oneSided } = geometry.material;
    const layer =
      opacity === undefined ? layers.solid : (layers.panes ??= new Layer(width, height));
    const culled = cull && oneSided ? (mirrors(matrix) ? -1 : 1) : 0;
    transform(multiply(camera.matrix, matrix), geometry.positions, screen);
    rasterize({ layer, placement, geometry, screen, culled, pointRadius });
  }
  return layers;
}

function isBlank({ solid, panes }: Layers): boolean {
  return ![solid, panes].some((layer) => layer?.placement.some((index) => index >= 0));
}

/** Shades each sample, and averages those of a pixel in linear light. */
function resolve({ solid, panes }: Layers, shader: Shader): Uint8Array {
  const relief = new Relief(solid);
  const width = solid.width / SAMPLES;
  const pixels = new Uint8Array((4 * solid.depth.length) / SAMPLES ** 2);
  const row = new Float32Array(4 * width);
  const add = (at: number, weight: number, shade: number): void => {
    row[at]! += min(1, shader.red * shade) * weight;
    row[at + 1]! += min(1, shader.green * shade) * weight;
    row[at + 2]! += min(1, shader.blue * shade) * weight;
    row[at + 3]! += weight;
  };
  const addRow = (y: number): void => {
    for (let x = 0; x < solid.width; x++) {
      const sample = y * solid.width + x;
      const at = 4 * floor(x / SAMPLES);
      let left = 1;
      if (panes && panes.placement[sample]! >= 0 && panes.depth[sample]! >= solid.depth[sample]!) {
        shader.shade(panes, sample);
        add(at, shader.alpha, 1);
        left -= shader.alpha;
      }
      if (solid.placement[sample]! < 0) continue;
      shader.shade(solid, sample);
      add(at, left, relief.at(x, y));
    }
  };
  for (let y = 0; y < solid.height; y += SAMPLES) {
    row.fill(0);
    for (let line = 0; line < SAMPLES; line++) addRow(y + line);
    writeRow(row, pixels.subarray((y / SAMPLES) * row.length));
  }
  return pixels;
}

function writeRow(sums: Float32Array, pixels: Uint8Array): void {
  for (let at = 0; at < sums.length; at += 4) {
    const cover = sums[at + 3]!;
    if (cover === 0) continue;
    for (let channel = at; channel < at + 3; channel++)
      pixels[channel] = toSrgb(sums[channel]! / cover);
    pixels[at + 3] = round((255 * cover) / SAMPLES ** 2);
  }
}
