import type { Primitive } from '@gltf-transform/core';
import type { Geometry } from '../scene.js';
import { ThumbnailError } from '../thumbnail.js';
import { isSparing, readAttribute } from './attributes.js';
import { toMaterial } from './materials.js';
import type { Textures } from './textures.js';

const [POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP] = [0, 1, 2, 3, 4, 5];

export async function toGeometry(
  primitive: Primitive,
  textures: Textures,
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
  return {
    corners: mode === POINTS ? 1 : mode < TRIANGLES ? 2 : 3,
    positions,
    indices: unrolled(mode, indices, vertexCount),
    normals: readAttribute(primitive, 'NORMAL', 3),
    colors: readAttribute(primitive, 'COLOR_0', 3),
    material: await toMaterial(primitive, textures),
  };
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
