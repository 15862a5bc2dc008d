import type { Sink } from '../bytes.js';
import type { OctreeNode } from './hierarchy.js';
import { countOf, emptyBoxes, LoadedPoints } from './loaded-points.js';
import type { Region, Regions } from './regions.js';
import { MAX_DEPTH, type Space } from './space.js';

export interface NodeLimits {
  /** A node with no more than this has no children. */
  leafPoints: number;
  /** Surfaces stay under this by themselves. It keeps the nodes of a filled volume small. */
  samplePoints: number;
}

/** A node above the regions, which gathers its sample from each of them in turn. */
interface Ancestor {
  points: number;
  boxes: Uint8Array;
  parts: Uint8Array[];
  /** The part of it that the region at hand would be, if points filled it evenly. */
  share: number;
}

/** Gives each point to the highest node that has room for it, and writes the nodes. */
export class NodeWriter {
  readonly #loaded: LoadedPoints;

  constructor(
    private readonly regions: Regions,
    space: Space,
    private readonly stride: number,
    private readonly output: Sink,
    private readonly limits: NodeLimits,
  ) {
    this.#loaded = new LoadedPoints(space, stride, regions.mostPoints);
  }

  write(region: Region, ancestors: Ancestor[] = []): OctreeNode | undefined {
    if (region.points === 0) return undefined;
    if (!region.children) return this.#grow(this.#load(region, ancestors), ancestors.length);
    const own: Ancestor = { points: region.points, boxes: emptyBoxes(), parts: [], share: 1 };
    const filled = region.children.filter(({ points }) => points > 0).length;
    const above = [...ancestors, own].map((each) => ({ ...each, share: each.share / filled }));
    const children = region.children.map((child) => this.write(child, above));
    return this.#node(Buffer.concat(own.parts), children);
  }

  /** Gives the points that the nodes above leave over. */
  #load(region: Region, ancestors: Ancestor[]): Int32Array {
    this.regions.read(region, this.#loaded.records);
    let entries = this.#loaded.shuffledEntries(region.points);
    for (const [depth, { points, boxes, parts, share }] of ancestors.entries()) {
      const quota = Math.ceil(this.limits.samplePoints * Math.max(share, region.points / points));
      const { taken, rest } = this.#loaded.sample(entries, depth, boxes, quota);
      parts.push(taken);
      entries = rest;
    }
    return entries;
  }

  #grow(entries: Int32Array, depth: number): OctreeNode | undefined {
    const { leafPoints, samplePoints } = this.limits;
    if (countOf(entries) <= leafPoints || depth === MAX_DEPTH) {
      return this.#node(this.#loaded.recordsOf(entries), []);
    }
    const { taken, rest } = this.#loaded.sample(entries, depth, emptyBoxes(), samplePoints);
    const children = this.#loaded.split(rest, depth).map((part) => this.#grow(part, depth + 1));
    return this.#node(taken, children);
  }

  #node(records: Uint8Array, children: OctreeNode['children']): OctreeNode | undefined {
    const { length } = records;
    if (length === 0 && !children.some(Boolean)) return undefined;
    const position = this.output.size;
    this.output.append(records);
    return { points: length / this.stride, position, length, children };
  }
}
