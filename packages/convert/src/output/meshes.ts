import { refuse } from '../errors.js';
import { add, scale, subtract } from '../mesh/vector.js';
import type { Mesh, Primitive, Vector } from '../model.js';
import type { Binary } from './binary.js';
import type { Materials } from './materials.js';
import { unitNormals } from './normals.js';

const MODES = { points: 0, lines: 1, triangles: 4 };

/** How many times its own size a mesh may lie from the origin before floats blur it. */
const FAR = 1000;

interface Stored {
  mesh: number;
  /** Where the stored coordinates are measured from, if not from the origin. */
  translation?: Vector;
}

export class Meshes {
  readonly items: object[] = [];
  readonly #stored = new Map<Mesh, Stored>();
  /** By their positions, which primitives share only if they differ in nothing but material. */
  readonly #geometries = new Map<Float64Array, object>();
  readonly #binary: Binary;
  readonly #materials: Materials;

  constructor(binary: Binary, materials: Materials) {
    this.#binary = binary;
    this.#materials = materials;
  }

  add(mesh: Mesh): Stored {
    if (!this.#stored.has(mesh)) {
      const translation = distantCentre(mesh);
      const primitives = mesh.primitives.map((each) => this.#primitive(each, translation));
      const index = this.items.push({ name: mesh.name || undefined, primitives }) - 1;
      this.#stored.set(mesh, { mesh: index, translation });
    }
    return this.#stored.get(mesh)!;
  }

  #primitive(primitive: Primitive, origin?: Vector): object {
    const geometry = this.#geometries.get(primitive.positions) ?? this.#geometry(primitive, origin);
    this.#geometries.set(primitive.positions, geometry);
    return { ...geometry, material: this.#materials.add(primitive) };
  }

  #geometry(primitive: Primitive, origin: Vector = [0, 0, 0]): object {
    const { mode, colors, uvs, indices } = primitive;
    const positions = new Float32Array(primitive.positions.length);
    for (let at = 0; at < positions.length; at++)
      positions[at] = primitive.positions[at]! - origin[at % 3]!;
    const normals = unitNormals(primitive);
    if (uvs && !uvs.every(Number.isFinite)) refuse('a texture coordinate is not a finite number');
    return {
      mode: MODES[mode],
      attributes: {
        POSITION: this.#binary.attribute(positions, 3, bounds([positions])),
        NORMAL: normals && this.#binary.attribute(normals, 3),
        COLOR_0: colors && this.#binary.attribute(colors, 3),
        TEXCOORD_0: uvs && this.#binary.attribute(uvs, 2),
      },
      indices: indices && this.#binary.indices(indices, positions.length / 3),
    };
  }
}

/** A float is half a metre coarse at the map coordinates of a surveyed site. */
function distantCentre({ primitives }: Mesh): Vector | undefined {
  const { min, max } = bounds(primitives.map(({ positions }) => positions));
  const centre = scale(add(min, max), 0.5);
  return Math.hypot(...centre) > FAR * Math.hypot(...subtract(max, min)) ? centre : undefined;
}

function bounds(lists: (Float32Array | Float64Array)[]): { min: Vector; max: Vector } {
  const min: Vector = [Infinity, Infinity, Infinity];
  const max: Vector = [-Infinity, -Infinity, -Infinity];
  for (const positions of lists) {
    for (let at = 0; at < positions.length; at++) {
      const value = positions[at]!;
      if (!Number.isFinite(Math.fround(value))) refuse(`the coordinate ${value} is out of range`);
      min[at % 3] = Math.min(min[at % 3]!, value);
      max[at % 3] = Math.max(max[at % 3]!, value);
    }
  }
  return { min, max };
}
