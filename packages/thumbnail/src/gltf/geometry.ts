import type { Accessor, Primitive, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import type { Geometry } from '../scene.js';
import { ThumbnailError } from '../thumbnail.js';
import type { Materials } from './materials.js';

const [POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP] = [0, 1, 2, 3, 4, 5];

export async function toGeometry(
  primitive: Primitive,
  materials: Materials,
): Promise<Geometry | undefined> {
  const positions = readAttribute(primitive, 'POSITION', 3);
  if (!positions) return undefined;
  const mode = primitive.getMode();
  const stored = isSparing(primitive) ? undefined : primitive.getIndices()?.getArray();
  const vertexCount = positions.length / 3;
  const indices = stored ? new Uint32Array(stored) : undefined;
  if (indices?.some((index) => index >= vertexCount)) {
    throw new ThumbnailError(`a mesh has an index beyond its ${vertexCount} vertices`);
  }
  const { material, mapping } = await materials.of(primitive.getMaterial());
  return {
    corners: mode === POINTS ? 1 : mode < TRIANGLES ? 2 : 3,
    positions,
    indices: unrolled(mode, indices, vertexCount),
    normals: readAttribute(primitive, 'NORMAL', 3),
    colors: readAttribute(primitive, 'COLOR_0', 3),
    uvs: mapping && readUvs(primitive, mapping),
    material,
  };
}

/** Primitives may each use a few of many vertices that they share. Those few are then copied out. */
function isSparing(primitive: Primitive): boolean {
  return (
    (primitive.getIndices()?.getCount() ?? Infinity) <
    primitive.getAttribute('POSITION')!.getCount()
  );
}

/** The first `size` numbers for each vertex, as floats. */
export function readAttribute(
  primitive: Primitive,
  name: string,
  size: number,
): Float32Array | undefined {
  const accessor: Accessor | null = primitive.getAttribute(name);
  if (!accessor) return undefined;
  const chosen = isSparing(primitive) ? primitive.getIndices()!.getArray() : undefined;
  const stored = accessor.getArray();
  if (!chosen && stored instanceof Float32Array && accessor.getElementSize() === size)
    return stored;
  const count = chosen?.length ?? accessor.getCount();
  const values = new Float32Array(count * size);
  const element: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    accessor.getElement(chosen ? chosen[vertex]! : vertex, element);
    for (let part = 0; part < size; part++) values[vertex * size + part] = element[part]!;
  }
  return values;
}

function readUvs(primitive: Primitive, mapping: TextureInfo): Float32Array | undefined {
  const transform = mapping.getExtension<Transform>('KHR_texture_transform');
  const uvs = readAttribute(
    primitive,
    `TEXCOORD_${transform?.getTexCoord() ?? mapping.getTexCoord()}`,
    2,
  );
  if (!uvs || !transform) return uvs;
  const [[left, top], [wide, high]] = [transform.getOffset(), transform.getScale()];
  const [cos, sin] = [Math.cos(transform.getRotation()), Math.sin(transform.getRotation())];
  const moved = new Float32Array(uvs.length);
  for (let at = 0; at < uvs.length; at += 2) {
    const [u, v] = [uvs[at]! * wide, uvs[at + 1]! * high];
    moved[at] = left + cos * u + sin * v;
    moved[at + 1] = top - sin * u + cos * v;
  }
  return moved;
}

/** Strips, loops and fans as lists of separate lines or triangles. */
function unrolled(
  mode: number,
  indices: Uint32Array | undefined,
  vertexCount: number,
): Uint32Array | undefined {
  if (mode === POINTS || mode === LINES || mode === TRIANGLES) return indices;
  const count = indices?.length ?? vertexCount;
  const places: number[] = [];
  for (let at = 0; at < count; at++) {
    if (mode === LINE_LOOP || (mode === LINE_STRIP && at + 1 < count))
      places.push(at, (at + 1) % count);
    else if (at + 2 >= count) break;
    else if (mode === TRIANGLE_STRIP) places.push(at, at + 1 + (at % 2), at + 2 - (at % 2));
    else places.push(0, at + 1, at + 2);
  }
  return Uint32Array.from(places, (place) => indices?.[place] ?? place);
}
