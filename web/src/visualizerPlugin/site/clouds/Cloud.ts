import {
  type Box3,
  BufferAttribute,
  BufferGeometry,
  Group,
  Points,
  type Vector2,
  Vector3,
} from 'three';
import { countOf } from '../../../ui/format.ts';
import type { Layer, Sight } from '../types.ts';
import { centreOf, type Octree, type OctreeNode } from './octree.ts';
import { pickPoint } from './pickPoint.ts';
import { PointMaterial } from './PointMaterial.ts';
import { Traits } from './Traits.ts';

/** Requests under way at once. Few, so that the next is chosen for where the camera is then. */
const REQUESTS = 4;

/** The nodes of an octree that are in memory, and those of them that are drawn. */
export class Cloud implements Layer {
  readonly path: string;
  readonly octree: Octree;
  readonly bounds: Box3;
  readonly unit?: string;
  readonly description: string;
  readonly object = new Group();
  readonly traits = new Traits();
  readonly material: PointMaterial;
  problem?: string;
  onChange = (): void => {};
  /** The least recently drawn come first. */
  readonly #loaded = new Map<OctreeNode, Points>();
  readonly #pending = new Set<OctreeNode>();
  readonly #failed = new Set<OctreeNode>();

  constructor(path: string, octree: Octree) {
    this.path = path;
    this.octree = octree;
    this.bounds = octree.bounds;
    this.unit = octree.unit;
    this.description = countOf(octree.count, 'point');
    const [, width, length] = this.bounds
      .getSize(new Vector3())
      .toArray()
      .sort((a, b) => a - b);
    // As if the points covered a surface evenly.
    this.material = new PointMaterial(Math.sqrt((width! * length!) / octree.count));
  }

  get loading(): boolean {
    return this.#pending.size > 0;
  }

  /** The coarsest points, which show whether the file can be read and what it has. */
  async loadFirst(): Promise<void> {
    const breadthFirst = [this.octree.root];
    for (const node of breadthFirst) {
      await node.expand?.();
      if (node.count > 0) return this.#load(node);
      breadthFirst.push(...node.children);
    }
    throw new Error('The file holds no points.');
  }

  /**
   * Draws these nodes as far as they are here, asks for the first that are not, and keeps up to
   * `spare` other points. Gives the number of points drawn.
   */
  show(nodes: OctreeNode[], spare: number): number {
    this.object.clear();
    let drawn = 0;
    for (const node of nodes) {
      const points = this.#loaded.get(node);
      if (points) {
        this.#loaded.delete(node);
        this.#loaded.set(node, points);
        this.object.add(points);
        drawn += node.count;
      } else if (node.expand || node.count > 0) {
        void this.#request(node);
      }
    }
    this.#keepAtMost(drawn + spare);
    return drawn;
  }

  pick(pointer: Vector2, sight: Sight): Vector3 | undefined {
    return pickPoint(this.object.children as Points[], this.material.hiddenClasses, pointer, sight);
  }

  async #request(node: OctreeNode): Promise<void> {
    if (this.#pending.size >= REQUESTS || this.#pending.has(node) || this.#failed.has(node)) return;
    this.#pending.add(node);
    try {
      await (node.expand?.() ?? this.#load(node));
    } catch (error) {
      this.#failed.add(node);
      this.problem ??= `Some points are missing. ${(error as Error).message}`;
    }
    this.#pending.delete(node);
    this.onChange();
  }

  async #load(node: OctreeNode): Promise<void> {
    const data = await this.octree.read(node);
    this.traits.learn(data);
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(data.positions, 3))
      .setAttribute('shade', new BufferAttribute(data.shades, 4, true))
      .setAttribute('classification', new BufferAttribute(data.classes, 1, true));
    const points = new Points(geometry, this.material);
    // three.js subtracts the camera's place from this in 64 bits, so nothing jitters.
    points.position.copy(centreOf(node));
    geometry.boundingBox = node.box.clone().translate(points.position.clone().negate());
    points.updateMatrixWorld();
    points.frustumCulled = false;
    this.#loaded.set(node, points);
  }

  #keepAtMost(limit: number): void {
    let held = [...this.#loaded.keys()].reduce((sum, { count }) => sum + count, 0);
    for (const [node, { geometry }] of this.#loaded) {
      if (held <= limit) return;
      geometry.dispose();
      this.#loaded.delete(node);
      held -= node.count;
    }
  }
}
