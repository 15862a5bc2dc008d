import type { Point, Surface } from './shapes.ts';

export interface Material {
  name: string;
  /** Linear RGB. */
  color: [red: number, green: number, blue: number];
  metal: number;
  roughness: number;
}

export type Piece = [Material, Surface[]];

type Numbers = Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

const [FLOAT, UNSIGNED_INT] = [5126, 5125];
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963];
const AXES = [0, 1, 2] as const;

/** A GLB with one mesh, which has a primitive for each material. */
export function toGlb(name: string, pieces: Piece[]): Blob {
  const groups = [...Map.groupBy(pieces, ([material]) => material)];
  const arrays: Numbers[] = [];
  const bufferViews: object[] = [];
  const accessors: object[] = [];
  let byteOffset = 0;

  function store(data: Numbers, target: number, accessor: object): number {
    const bufferView =
      bufferViews.push({ buffer: 0, byteOffset, byteLength: data.byteLength, target }) - 1;
    arrays.push(data);
    byteOffset += data.byteLength;
    return accessors.push({ bufferView, ...accessor }) - 1;
  }

  function storeVectors(vectors: Point[]): number {
    const bound = (pick: typeof Math.min): number[] =>
      AXES.map((axis) => Math.fround(pick(...vectors.map((vector) => vector[axis]))));
    const accessor = {
      type: 'VEC3',
      componentType: FLOAT,
      count: vectors.length,
      min: bound(Math.min),
      max: bound(Math.max),
    };
    return store(new Float32Array(vectors.flat()), ARRAY_BUFFER, accessor);
  }

  const primitives = groups.map(([, group], material) => {
    const { positions, normals, indices } = triangulate(group.flatMap(([, surfaces]) => surfaces));
    const accessor = { type: 'SCALAR', componentType: UNSIGNED_INT, count: indices.length };
    return {
      attributes: { POSITION: storeVectors(positions), NORMAL: storeVectors(normals) },
      indices: store(new Uint32Array(indices), ELEMENT_ARRAY_BUFFER, accessor),
      material,
    };
  });

  const json = JSON.stringify({
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name, mesh: 0 }],
    meshes: [{ name, primitives }],
    materials: groups.map(([material]) => ({
      name: material.name,
      pbrMetallicRoughness: {
        baseColorFactor: [...material.color, 1],
        metallicFactor: material.metal,
        roughnessFactor: material.roughness,
      },
    })),
    accessors,
    bufferViews,
    buffers: [{ byteLength: byteOffset }],
  });
  const text = new Blob([json, ' '.repeat(-new Blob([json]).size & 3)]);
  const chunks = new Blob([
    Uint32Array.of(text.size),
    'JSON',
    text,
    Uint32Array.of(byteOffset),
    'BIN\0',
    ...arrays,
  ]);
  return new Blob(['glTF', Uint32Array.of(2, 12 + chunks.size), chunks]);
}

/** Two triangles between each four neighbours. A vertex faces as the quads around it do. */
function triangulate(surfaces: Surface[]): {
  positions: Point[];
  normals: Point[];
  indices: number[];
} {
  const positions = surfaces.flat(2);
  const sums = positions.map((): Point => [0, 0, 0]);
  const indices: number[] = [];
  let first = 0;
  for (const rings of surfaces) {
    for (const [level, { length }] of rings.entries()) {
      for (let side = 0; side < length && level + 1 < rings.length; side++) {
        const [a, b] = [first + side, first + ((side + 1) % length)];
        const [c, d] = [b + length, a + length];
        indices.push(a, b, c, a, c, d);
        const normal = cross(
          minus(positions[c]!, positions[a]!),
          minus(positions[d]!, positions[b]!),
        );
        for (const corner of [a, b, c, d])
          for (const axis of AXES) sums[corner]![axis] += normal[axis];
      }
      first += length;
    }
  }
  return { positions, normals: sums.map(normalized), indices };
}

function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

function cross([ax, ay, az]: Point, [bx, by, bz]: Point): Point {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

function normalized([x, y, z]: Point): Point {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}
