import { InstancedMesh, Matrix4, Mesh, type Object3D, SkinnedMesh, Vector3 } from 'three';
import { materialsOf, type Shape } from './parts.ts';

/** Instances are not sorted by depth, so a few transparent placements look better one by one. */
const LEAST_TRANSPARENT = 16;

/**
 * Draws all placements of one mesh in one call. Mirrored ones take a second, because their
 * triangles wind the other way, and so do those in other layers, such as the selected ones.
 */
export class Batch {
  readonly #members: Mesh[];
  readonly #parent: Object3D;
  readonly #draws = new Map<number, { mesh: InstancedMesh; fromWorld: Matrix4 }>();

  /** Batches whatever is placed more than once. The members themselves are drawn no more. */
  static all(shapes: Shape[], parent: Object3D): Batch[] {
    const keyOf = (mesh: Mesh): string =>
      [mesh.geometry, ...materialsOf([mesh])].map(({ uuid }) => uuid).join();
    return [...Map.groupBy(shapes.filter(canBeInstance), keyOf).values()]
      .filter((meshes) => {
        const transparent = materialsOf([meshes[0]!]).some((material) => material.transparent);
        return meshes.length >= (transparent ? LEAST_TRANSPARENT : 2);
      })
      .map((meshes) => new Batch(meshes, parent));
  }

  private constructor(members: Mesh[], parent: Object3D) {
    this.#members = members;
    this.#parent = parent;
  }

  /** Takes over the place and the layers that each member has now. */
  update(): void {
    for (const { mesh } of this.#draws.values()) mesh.count = 0;
    const local = new Matrix4();
    for (const { layers, matrixWorld } of this.#members) {
      if (layers.mask === 0) continue;
      const { mesh, fromWorld } = this.#drawFor(layers.mask, matrixWorld);
      mesh.setMatrixAt(mesh.count++, local.multiplyMatrices(fromWorld, matrixWorld));
      layers.mask = 0;
    }
    for (const { mesh } of this.#draws.values()) {
      mesh.visible = mesh.count > 0;
      mesh.instanceMatrix.needsUpdate = true;
      mesh.boundingSphere = null;
    }
  }

  #drawFor(mask: number, placement: Matrix4): { mesh: InstancedMesh; fromWorld: Matrix4 } {
    const side = placement.determinant() < 0 ? -1 : 1;
    const key = side * mask;
    if (!this.#draws.has(key)) {
      const { geometry, material } = this.#members[0]!;
      const mesh = new InstancedMesh(geometry, material, this.#members.length);
      mesh.count = 0;
      mesh.layers.mask = mask;
      // Instances have single precision, so they are kept relative to a point among them.
      mesh.matrixWorld.makeScale(side, 1, 1).copyPosition(placement);
      this.#parent.add(mesh);
      this.#draws.set(key, { mesh, fromWorld: mesh.matrixWorld.clone().invert() });
    }
    return this.#draws.get(key)!;
  }
}

function canBeInstance(shape: Shape): shape is Mesh {
  if (!(shape instanceof Mesh) || shape instanceof SkinnedMesh || shape instanceof InstancedMesh) {
    return false;
  }
  return !shape.morphTargetInfluences && !isSheared(shape.matrixWorld);
}

/** The shader of instances would get the normals of such a placement wrong. */
function isSheared(matrix: Matrix4): boolean {
  const axes = [0, 1, 2].map((at) => new Vector3().setFromMatrixColumn(matrix, at).normalize());
  return axes.some((axis, at) => Math.abs(axis.dot(axes[(at + 1) % 3]!)) > 1e-3);
}
