import type { Geometry, Texture, Wrap } from '../scene.js';

const { abs, floor, min, round } = Math;

/** The vertex at one corner of a triangle, line or point. */
export function vertexAt({ indices, corners }: Geometry, element: number, corner: number): number {
  const at = element * corners + min(corner, corners - 1);
  return indices ? indices[at]! : at;
}

/** Where in the texture's pixels a place on an element lies. */
export function texelAt(
  { width, height, wrap, uvs }: Texture,
  geometry: Geometry,
  element: number,
  second: number,
  third: number,
): number {
  const a = 2 * vertexAt(geometry, element, 0);
  const b = 2 * vertexAt(geometry, element, 1);
  const c = 2 * vertexAt(geometry, element, 2);
  const first = 1 - second - third;
  const u = uvs[a]! * first + uvs[b]! * second + uvs[c]! * third;
  const v = uvs[a + 1]! * first + uvs[b + 1]! * second + uvs[c + 1]! * third;
  return 4 * (wrapped(v, height, wrap[1]) * width + wrapped(u, width, wrap[0]));
}

function wrapped(place: number, size: number, wrap: Wrap): number {
  let within = place;
  if (wrap === 'repeat') within = place - floor(place);
  else if (wrap === 'mirror') within = abs(place - 2 * round(place / 2));
  return within > 0 ? min(size - 1, floor(within * size)) : 0;
}
