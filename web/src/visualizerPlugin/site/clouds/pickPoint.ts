import { Frustum, Matrix4, type Points, type Vector2, Vector3 } from 'three';
import type { Sight } from '../types.ts';

/** Points this near to the pointer are under it, and the foremost wins. */
const UNDER_PIXELS = 3;
/** If there is none, the nearest within this reach is taken. */
const REACH_PIXELS = 12;

/** One of the file's own points, never a place between them. */
export function pickPoint(
  nodes: Points[],
  hiddenClasses: ReadonlySet<number>,
  pointer: Vector2,
  { camera, size }: Sight,
): Vector3 | undefined {
  // A projection that sees only the square around the pointer.
  const narrow = new Matrix4()
    .makeScale(size.x / 2 / REACH_PIXELS, size.y / 2 / REACH_PIXELS, 1)
    .multiply(new Matrix4().makeTranslation(-pointer.x, -pointer.y, 0))
    .multiply(camera.projectionMatrix)
    .multiply(camera.matrixWorldInverse);
  const seen = new Vector3();
  let best = { away: 1, depth: 1 };
  let found: Vector3 | undefined;
  for (const { geometry, matrixWorld } of nodes) {
    const toSquare = narrow.clone().multiply(matrixWorld);
    if (!new Frustum().setFromProjectionMatrix(toSquare).intersectsBox(geometry.boundingBox!))
      continue;
    const positions = geometry.getAttribute('position');
    const classes = geometry.getAttribute('classification').array;
    for (let at = 0; at < positions.count; at++) {
      const { x, y, z: depth } = seen.fromBufferAttribute(positions, at).applyMatrix4(toSquare);
      const away = Math.max(Math.sqrt(x * x + y * y), UNDER_PIXELS / REACH_PIXELS);
      const better = away < best.away || (away === best.away && depth < best.depth);
      if (!better || Math.abs(depth) > 1 || hiddenClasses.has(classes[at]!)) continue;
      best = { away, depth };
      found = new Vector3().fromBufferAttribute(positions, at).applyMatrix4(matrixWorld);
    }
  }
  return found;
}
