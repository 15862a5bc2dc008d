import type { Geometry, Placement, Vector } from '../scene.js';
import { LINEAR } from './color.js';
import type { Layer } from './layer.js';
import { cofactors, type Matrix, multiply } from './matrix.js';
import { texelAt, vertexAt } from './texture.js';

const { hypot, max, sqrt } = Math;

/** The lights go with the camera, so y is down: one from the upper left, a weak one from the right. */
const [KEY_X, KEY_Y, KEY_Z] = unit([-0.45, -0.65, 0.62]);
const [FILL_X, FILL_Y, FILL_Z] = unit([0.8, 0.1, 0.6]);
const [HALF_X, HALF_Y, HALF_Z] = unit([KEY_X, KEY_Y, KEY_Z + 1]);

/** Works out the colour of one sample after another, and leaves it in its fields. */
export class Shader {
  red = 0;
  green = 0;
  blue = 0;
  alpha = 0;
  readonly #normalMatrices: (number[] | undefined)[];
  /** Holds a colour or a normal, so that no sample allocates one. */
  readonly #vector = new Float64Array(3);

  constructor(
    private readonly placements: Placement[],
    private readonly camera: Matrix,
  ) {
    this.#normalMatrices = placements.map(() => undefined);
  }

  shade(layer: Layer, sample: number): void {
    const index = layer.placement[sample]!;
    const { geometry, matrix } = this.placements[index]!;
    const element = layer.element[sample]!;
    const second = layer.weights[2 * sample]!;
    const third = layer.weights[2 * sample + 1]!;
    this.#paint(geometry, element, second, third);
    if (geometry.corners === 3 && !geometry.material.unlit) {
      const turn = (this.#normalMatrices[index] ??= cofactors(multiply(this.camera, matrix)));
      this.#findNormal(geometry, element, second, third);
      this.#light(geometry, turn);
    }
    const { emissive, emissiveTexture: glow } = geometry.material;
    if (!emissive) return;
    const texel = glow ? texelAt(glow, geometry, element, second, third) : 0;
    this.red += emissive[0] * (glow ? LINEAR[glow.pixels[texel]!]! : 1);
    this.green += emissive[1] * (glow ? LINEAR[glow.pixels[texel + 1]!]! : 1);
    this.blue += emissive[2] * (glow ? LINEAR[glow.pixels[texel + 2]!]! : 1);
  }

  #paint(geometry: Geometry, element: number, second: number, third: number): void {
    const { colors, material } = geometry;
    const { color, texture, opacity } = material;
    this.red = color[0];
    this.green = color[1];
    this.blue = color[2];
    this.alpha = opacity ?? 1;
    if (colors) {
      const mixed = this.#mix(colors, geometry, element, second, third);
      this.red *= mixed[0]!;
      this.green *= mixed[1]!;
      this.blue *= mixed[2]!;
    }
    if (!texture) return;
    const texel = texelAt(texture, geometry, element, second, third);
    this.red *= LINEAR[texture.pixels[texel]!]!;
    this.green *= LINEAR[texture.pixels[texel + 1]!]!;
    this.blue *= LINEAR[texture.pixels[texel + 2]!]!;
    if (opacity !== undefined) this.alpha *= texture.pixels[texel + 3]! / 255;
  }

  #mix(
    values: Float32Array,
    geometry: Geometry,
    element: number,
    second: number,
    third: number,
  ): Float64Array {
    const a = 3 * vertexAt(geometry, element, 0);
    const b = 3 * vertexAt(geometry, element, 1);
    const c = 3 * vertexAt(geometry, element, 2);
    const first = 1 - second - third;
    for (let axis = 0; axis < 3; axis++) {
      this.#vector[axis] =
        values[a + axis]! * first + values[b + axis]! * second + values[c + axis]! * third;
    }
    return this.#vector;
  }

  #findNormal(geometry: Geometry, element: number, second: number, third: number): void {
    const { normals, positions: at } = geometry;
    const normal = this.#vector;
    if (normals) {
      this.#mix(normals, geometry, element, second, third);
      if (normal[0] || normal[1] || normal[2]) return;
    }
    const a = 3 * vertexAt(geometry, element, 0);
    const b = 3 * vertexAt(geometry, element, 1);
    const c = 3 * vertexAt(geometry, element, 2);
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      normal[axis] =
        (at[b + u]! - at[a + u]!) * (at[c + v]! - at[a + v]!) -
        (at[b + v]! - at[a + v]!) * (at[c + u]! - at[a + u]!);
    }
  }

  #light({ material }: Geometry, turn: number[]): void {
    const normal = this.#vector;
    let x = turn[0]! * normal[0]! + turn[3]! * normal[1]! + turn[6]! * normal[2]!;
    let y = turn[1]! * normal[0]! + turn[4]! * normal[1]! + turn[7]! * normal[2]!;
    let z = turn[2]! * normal[0]! + turn[5]! * normal[1]! + turn[8]! * normal[2]!;
    // Whichever side is seen is the front.
    const scale = (z < 0 ? -1 : 1) / (sqrt(x * x + y * y + z * z) || 1);
    x *= scale;
    y *= scale;
    z *= scale;
    const sky = 0.26 - 0.1 * y;
    const key = 0.66 * max(0, x * KEY_X + y * KEY_Y + z * KEY_Z);
    const fill = 0.14 * max(0, x * FILL_X + y * FILL_Y + z * FILL_Z);
    const gloss = 1 - material.roughness;
    const facing = max(0, x * HALF_X + y * HALF_Y + z * HALF_Z);
    // Schlick's stand-in for a power.
    const narrowness = 10 + 150 * gloss * gloss;
    const spot = facing / (narrowness - narrowness * facing + facing);
    const shine = (0.04 + 0.3 * gloss) * spot * spot;
    // A metal tints its highlight, and all else has a white one.
    const tinted = sky + key + fill + 2 * material.metallic * shine;
    const white = (1 - material.metallic) * shine + 0.012 * (sky + key);
    this.red = this.red * tinted + white;
    this.green = this.green * tinted + white;
    this.blue = this.blue * tinted + white;
  }
}

function unit([x, y, z]: Vector): Vector {
  const length = hypot(x, y, z);
  return [x / length, y / length, z / length];
}
