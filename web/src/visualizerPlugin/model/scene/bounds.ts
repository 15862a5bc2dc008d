import { Box3, InstancedMesh, Mesh, SkinnedMesh, Vector3 } from 'three';
import type { Shape } from './parts.ts';

/** With more vertices than this, the boxes of the shapes stand in for them. */
const MOST_VERTICES = 1_000_000;

/** Quick, but too large for a shape that is turned. */
export function looseBounds(shape: Shape): Box3 {
  const owner =
    shape instanceof SkinnedMesh || shape instanceof InstancedMesh ? shape : shape.geometry;
  if (!owner.boundingBox || owner instanceof SkinnedMesh) owner.computeBoundingBox();
  return owner.boundingBox!.clone().applyMatrix4(shape.matrixWorld);
}

function tightBounds(shape: Shape): Box3 {
  if (shape instanceof InstancedMesh) return looseBounds(shape);
  const box = new Box3();
  const vertex = new Vector3();
  const positions = shape.geometry.attributes.position!;
  for (let at = 0; at < positions.count; at++) {
    if (shape instanceof Mesh) shape.getVertexPosition(at, vertex);
    else vertex.fromBufferAttribute(positions, at);
    box.expandByPoint(vertex.applyMatrix4(shape.matrixWorld));
  }
  return box;
}

/** The tightest measure that is quick enough for these shapes. */
export function bestMeasure(shapes: readonly Shape[]): (shape: Shape) => Box3 {
  const count = shapes.reduce((sum, { geometry }) => sum + geometry.attributes.position!.count, 0);
  return count <= MOST_VERTICES ? tightBounds : looseBounds;
}

export function boundsOf(shapes: readonly Shape[], measure = looseBounds): Box3 {
  return shapes.reduce((box, shape) => box.union(measure(shape)), new Box3());
}
