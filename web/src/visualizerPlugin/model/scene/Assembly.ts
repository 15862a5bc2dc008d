import { Box3, Group, Light, SkinnedMesh, Vector3 } from 'three';
import type { Model, UpAxis } from '../types.ts';
import { Batch } from './Batch.ts';
import { bestMeasure, boundsOf, looseBounds } from './bounds.ts';
import { DRAWN, SELECTED, SOLID } from './layers.ts';
import { type Part, shapesBelow, withDescendants } from './parts.ts';
import { findSolids } from './solids.ts';

export interface OpenModel extends Model {
  top: Part;
}

export interface Arrangement {
  hidden: ReadonlySet<Part>;
  selected: readonly Part[];
  /** At 1, each part is twice as far from the middle. */
  explosion: number;
  /** Whether a section needs to know the solids. */
  cut: boolean;
}

/** The open files as one tree of parts. The first decides which axis is up. */
export class Assembly {
  /** Only `arrange` updates the matrices below this. */
  readonly object = new Group();
  readonly tops: Part[];
  readonly parts: Part[];
  readonly up: UpAxis;
  readonly inMetres: boolean;
  readonly #placed = new Group();
  readonly #batches: Batch[];
  readonly #fromMiddle = new Map<Part, Vector3>();
  #solids?: Set<Part>;
  #arrangement: Arrangement = { hidden: new Set(), selected: [], explosion: 0, cut: false };

  constructor(models: OpenModel[]) {
    this.up = models[0]!.up;
    this.inMetres = models.every(({ inMetres }) => inMetres);
    this.tops = models.map(({ top }) => top);
    this.parts = withDescendants(this.tops).filter(({ shapes }) => shapes.length > 0);
    for (const { root, up } of models) {
      const upright = new Group().add(root);
      if (up !== this.up) upright.rotation.x = (up === 'z' ? -1 : 1) * (Math.PI / 2);
      this.#placed.add(upright);
    }
    this.#placed.traverse((object) => {
      // An assembly may repeat a part's lamp more often than a shader can hold.
      if (object instanceof Light) object.layers.disableAll();
      // Its sphere is that of one pose.
      if (object instanceof SkinnedMesh) object.frustumCulled = false;
    });
    this.#placed.updateMatrixWorld(true);
    const bounds = new Box3();
    for (const part of this.parts) {
      const box = boundsOf(part.shapes);
      bounds.union(box);
      this.#fromMiddle.set(part, box.getCenter(new Vector3()));
    }
    const middle = bounds.getCenter(new Vector3());
    for (const centre of this.#fromMiddle.values()) centre.sub(middle);
    this.object.add(this.#placed);
    this.#batches = Batch.all(shapesBelow(this.tops), this.object);
    this.arrange();
  }

  /** Without an argument, it follows an animation that has moved. */
  arrange(arrangement = this.#arrangement): void {
    this.#arrangement = arrangement;
    if (arrangement.cut) this.#solids ??= findSolids(this.parts);
    const selected = new Set(withDescendants(arrangement.selected));
    this.#placed.updateMatrixWorld(true);
    for (const part of this.parts) {
      const layers = DRAWN | (selected.has(part) ? SELECTED : 0) | (this.isSolid(part) ? SOLID : 0);
      const { x, y, z } = this.offsetOf(part);
      for (const shape of part.shapes) {
        shape.layers.mask = arrangement.hidden.has(part) ? 0 : layers;
        const { elements } = shape.matrixWorld;
        shape.matrixWorld.setPosition(elements[12] + x, elements[13] + y, elements[14] + z);
      }
    }
    for (const batch of this.#batches) batch.update();
  }

  /** How far the exploded view has moved a part. */
  offsetOf(part: Part): Vector3 {
    const offset = this.#fromMiddle.get(part)?.clone() ?? new Vector3();
    return offset.multiplyScalar(this.#arrangement.explosion);
  }

  isSolid(part: Part): boolean {
    return this.#arrangement.cut && this.#solids!.has(part);
  }

  visibleParts(): Part[] {
    return this.parts.filter((part) => !this.#arrangement.hidden.has(part));
  }

  /** Around these parts and all below them, as if nothing were exploded. */
  sizeOf(parts: readonly Part[]): { size: Vector3; exact: boolean } {
    const measure = bestMeasure(shapesBelow(parts));
    const box = new Box3();
    for (const part of withDescendants(parts)) {
      box.union(boundsOf(part.shapes, measure).translate(this.offsetOf(part).negate()));
    }
    return { size: box.getSize(new Vector3()), exact: measure !== looseBounds };
  }
}
