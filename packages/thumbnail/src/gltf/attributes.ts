import type { Primitive, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';

/** Primitives may each use a few of many vertices that they share. Those few are then copied out. */
export function isSparing(primitive: Primitive): boolean {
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
  const accessor = primitive.getAttribute(name);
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

export function readUvs(primitive: Primitive, mapping: TextureInfo): Float32Array | undefined {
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
