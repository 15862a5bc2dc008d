import { Box3, Frustum, Matrix4, OrthographicCamera } from 'three';
import type { Sight } from '../types.ts';
import type { Octree, OctreeNode } from './octree.ts';

/** A node whose points lie closer on the screen needs no children. */
const FINE_PIXELS = 1.2;
/** A cloud of fewer points is drawn in full. Its nodes are often sparser than they claim. */
const FEW_POINTS = 20_000;

export interface Budget {
  points: number;
  bytes: number;
}

/** For each octree, the nodes to draw: those in sight, the coarsest on the screen first. */
export function chooseNodes(octrees: Octree[], sight: Sight, budget: Budget): OctreeNode[][] {
  const { camera, size } = sight;
  const frustum = new Frustum().setFromProjectionMatrix(
    new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse),
  );
  const pixelsPerUnit = (camera.projectionMatrix.elements[5] * size.y) / 2;
  const chosen = octrees.map((): OctreeNode[] => []);
  /** In rising order of `gap`, the pixels between a node's points. */
  const waiting: { node: OctreeNode; tree: number; gap: number }[] = [];
  const filled = new Box3();

  function offer(node: OctreeNode, tree: number): void {
    // Rounding may put a cube a hair outside the bounds of a flat cloud.
    filled.copy(octrees[tree]!.bounds).expandByScalar(node.spacing).intersect(node.box);
    if (filled.isEmpty() || !frustum.intersectsBox(filled)) return;
    const distance =
      camera instanceof OrthographicCamera
        ? 1
        : Math.max(filled.distanceToPoint(camera.position), camera.near);
    const gap = (node.spacing * pixelsPerUnit) / distance;
    waiting.splice(waiting.findLastIndex((other) => other.gap < gap) + 1, 0, { node, tree, gap });
  }

  octrees.forEach(({ root }, tree) => offer(root, tree));
  let { points, bytes } = budget;
  for (let next; (next = waiting.pop());) {
    const { node, tree, gap } = next;
    const fits = node.count <= points && node.bytes <= bytes;
    if (!fits && node !== octrees[tree]!.root) continue;
    points -= node.count;
    bytes -= node.bytes;
    chosen[tree]!.push(node);
    if (gap <= FINE_PIXELS && octrees[tree]!.count >= FEW_POINTS) continue;
    for (const child of node.children) offer(child, tree);
  }
  return chosen;
}
