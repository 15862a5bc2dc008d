import { type Sink, viewOf } from '../bytes.js';
import type { Batch } from '../cloud.js';
import { hasPosition, type Survey } from '../survey.js';
import type { Layout } from './layout.js';
import { MAX_DEPTH, octantOf, type Space } from './space.js';

/** For the unwritten points of all regions together. */
const BUFFER_BYTES = 32 * 2 ** 20;
const BLOCK_POINTS = { least: 64, most: 8192 };

/** A cube of the octree's top. One without children has few enough points to work on in memory. */
export class Region {
  points = 0;
  /** Where its points lie in the scratch file. All blocks but the last are full. */
  readonly blocks: number[] = [];
  buffer?: DataView;
  buffered = 0;

  constructor(readonly children?: Region[]) {}
}

/** Sorts the points into regions on disk. The sample tells where those have to be small. */
export class Regions {
  readonly root: Region;
  readonly #leaves: Region[] = [];
  readonly #blockBytes: number;

  constructor(
    { sample: { positions }, points }: Survey,
    private readonly space: Space,
    private readonly layout: Layout,
    private readonly scratch: Sink,
    regionPoints: number,
  ) {
    const cells = new Int32Array(positions.length);
    for (let at = 0; at < cells.length; at++) {
      cells[at] = space.cell(space.stored(positions[at]!, at % 3), at % 3);
    }
    const samples = Array.from({ length: cells.length / 3 }, (_, index) => 3 * index);
    this.root = this.#plan(cells, samples, 0, (regionPoints / points) * samples.length);
    const fitting = Math.floor(BUFFER_BYTES / layout.stride / this.#leaves.length);
    this.#blockBytes =
      layout.stride * Math.max(BLOCK_POINTS.least, Math.min(BLOCK_POINTS.most, fitting));
  }

  add(batch: Batch): void {
    const { space, layout } = this;
    const { positions } = batch;
    for (let point = 0, at = 0; point < batch.count; point++, at += 3) {
      if (!hasPosition(positions, at)) continue;
      const x = space.stored(positions[at]!, 0);
      const y = space.stored(positions[at + 1]!, 1);
      const z = space.stored(positions[at + 2]!, 2);
      const region = this.#leafAt(space.cell(x, 0), space.cell(y, 1), space.cell(z, 2));
      const buffer = (region.buffer ??= viewOf(new Uint8Array(this.#blockBytes)));
      buffer.setInt32(region.buffered, x, true);
      buffer.setInt32(region.buffered + 4, y, true);
      buffer.setInt32(region.buffered + 8, z, true);
      layout.writeAttributes(buffer, region.buffered, batch, point);
      region.buffered += layout.stride;
      if (region.buffered === this.#blockBytes) this.#flush(region);
    }
  }

  /** Writes what is left, and counts the points of every region. */
  finish(region = this.root): number {
    if (region.buffered) this.#flush(region);
    region.buffer = undefined;
    for (const child of region.children ?? []) region.points += this.finish(child);
    return region.points;
  }

  get mostPoints(): number {
    return this.#leaves.reduce((most, { points }) => Math.max(most, points), 0);
  }

  read({ blocks, points }: Region, into: Uint8Array): void {
    const bytes = into.subarray(0, points * this.layout.stride);
    let at = 0;
    for (const position of blocks) {
      this.scratch.read(bytes.subarray(at, (at += this.#blockBytes)), position);
    }
  }

  #plan(cells: Int32Array, samples: number[], depth: number, most: number): Region {
    if (samples.length <= Math.max(1, most) || depth === MAX_DEPTH) {
      const leaf = new Region();
      this.#leaves.push(leaf);
      return leaf;
    }
    const octants = Array.from({ length: 8 }, (): number[] => []);
    for (const at of samples) {
      octants[octantOf(cells[at]!, cells[at + 1]!, cells[at + 2]!, depth)]!.push(at);
    }
    return new Region(octants.map((inside) => this.#plan(cells, inside, depth + 1, most)));
  }

  #leafAt(x: number, y: number, z: number): Region {
    let region = this.root;
    for (let depth = 0; region.children; depth++) {
      region = region.children[octantOf(x, y, z, depth)]!;
    }
    return region;
  }

  #flush(region: Region): void {
    region.blocks.push(this.scratch.size);
    this.scratch.append(new Uint8Array(region.buffer!.buffer, 0, region.buffered));
    region.points += region.buffered / this.layout.stride;
    region.buffered = 0;
  }
}
