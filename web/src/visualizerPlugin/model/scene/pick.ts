import {
  type Camera,
  InstancedMesh,
  type Intersection,
  type Matrix4,
  Mesh,
  type Plane,
  Raycaster,
  SkinnedMesh,
  type Vector2,
  Vector3,
} from 'three';
import { acceleratedRaycast, MeshBVH } from 'three-mesh-bvh';
import type { Assembly } from './Assembly.ts';
import { looseBounds } from './bounds.ts';
import { countTriangles, type Part, type Shape } from './parts.ts';

/** A mesh with more triangles is indexed when a ray first comes near it. */
const MOST_UNINDEXED = 20_000;
const REACH_IN_PIXELS = 10;

export interface Picked {
  part: Part;
  /** On the assembled model, however far it is exploded. A corner close by attracts it. */
  point: Vector3;
}

interface Sight {
  camera: Camera;
  /** From -1 to 1 either way. */
  pointer: Vector2;
  /** Of the stage, in pixels. */
  height: number;
  cut?: Plane;
}

/** What is seen at a place on the stage. */
export function pick(assembly: Assembly, sight: Sight): Picked | undefined {
  const { camera, pointer, cut } = sight;
  const raycaster = new Raycaster();
  raycaster.setFromCamera(pointer, camera);
  const { ray } = raycaster;
  let nearest: { part: Part; hit: Intersection } | undefined;
  for (const part of assembly.visibleParts()) {
    for (const shape of part.shapes) {
      const box = looseBounds(shape);
      const threshold = reachAt(box.getCenter(new Vector3()), sight) / 2;
      if (!ray.intersectsBox(box.expandByScalar(threshold))) continue;
      raycaster.params.Line.threshold = raycaster.params.Points.threshold = threshold;
      for (const hit of cast(raycaster, shape)) {
        const cutAway = cut && cut.distanceToPoint(hit.point) < 0;
        if (!cutAway && hit.distance < (nearest?.hit.distance ?? Infinity)) nearest = { part, hit };
      }
    }
  }
  if (!nearest) return undefined;
  const { part, hit } = nearest;
  const seenFromInside =
    hit.face && hit.face.normal.dot(ray.clone().applyMatrix4(inverseOf(hit)).direction) > 0;
  const onCutFace =
    cut && seenFromInside && assembly.isSolid(part) && ray.intersectPlane(cut, new Vector3());
  return { part, point: (onCutFace || snap(hit, sight)).sub(assembly.offsetOf(part)) };
}

function cast(raycaster: Raycaster, shape: Shape): Intersection[] {
  const hits: Intersection[] = [];
  if (shape instanceof SkinnedMesh) shape.computeBoundingSphere();
  if (shape.type === 'Mesh' && !shape.morphTargetInfluences && !(shape instanceof InstancedMesh)) {
    if (countTriangles([shape]) > MOST_UNINDEXED) {
      shape.geometry.boundsTree ??= new MeshBVH(shape.geometry, { indirect: true });
      shape.raycast = acceleratedRaycast;
    }
  }
  shape.raycast(raycaster, hits);
  return hits;
}

function inverseOf({ object }: Intersection): Matrix4 {
  return object.matrixWorld.clone().invert();
}

function snap({ object, face, index, point }: Intersection, sight: Sight): Vector3 {
  if (object instanceof InstancedMesh) return point;
  const shape = object as Shape;
  const corners = (face ? [face.a, face.b, face.c] : shape.type === 'Points' ? [index!] : [])
    .map((at) =>
      shape instanceof Mesh
        ? shape.getVertexPosition(at, new Vector3())
        : new Vector3().fromBufferAttribute(shape.geometry.attributes.position!, at),
    )
    .map((corner) => corner.applyMatrix4(shape.matrixWorld))
    .filter((corner) => corner.distanceTo(point) < reachAt(point, sight))
    .sort((a, b) => a.distanceTo(point) - b.distanceTo(point));
  return corners[0] ?? point;
}

/** The length that a few pixels have at that place. */
function reachAt(point: Vector3, { camera, height }: Sight): number {
  const beside = point.clone().project(camera);
  beside.y += (2 * REACH_IN_PIXELS) / height;
  return beside.unproject(camera).distanceTo(point);
}
