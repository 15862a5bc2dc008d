import { normalize, polygonNormal, vectorAt } from '../mesh/vector.js';
import type { Primitive } from '../model.js';

/** glTF wants normals of length 1. A zero or NaN gives way to the normal of a triangle there. */
export function unitNormals({
  mode,
  normals,
  positions,
  indices,
}: Primitive): Float32Array | undefined {
  if (!normals) return undefined;
  const count = normals.length / 3;
  const result = new Float32Array(normals.length);
  const broken = new Uint8Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    const normal = normalize(vectorAt(normals, vertex));
    result.set(normal ?? [0, 0, 1], 3 * vertex);
    if (!normal) broken[vertex] = 1;
  }
  if (!broken.includes(0)) return undefined;
  if (mode !== 'triangles' || !indices || !broken.includes(1)) return result;
  for (let at = 0; at < indices.length; at += 3) {
    const corners = vectorAt(indices, at / 3);
    for (const vertex of corners.filter((corner) => broken[corner])) {
      const normal = normalize(polygonNormal(corners.map((corner) => vectorAt(positions, corner))));
      if (normal) result.set(normal, 3 * vertex);
    }
  }
  return result;
}
