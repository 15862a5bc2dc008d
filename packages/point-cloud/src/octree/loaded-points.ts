import { viewOf } from '../bytes.js';
import { Random } from '../random.js';
import { BOX_BITS, MAX_DEPTH, octantOf, type Space } from './space.js';

/** An entry is a point's cell on each axis, and the number of its record. */
const ENTRY = 4;
/** Records are copied in whole words, which can reach this far past the last. */
const OVERRUN = 3;

/** The points of one region. Its memory serves one region after another. */
export class LoadedPoints {
  readonly records: Uint8Array;
  readonly #entries: Int32Array;
  readonly #spare: Int32Array;
  readonly #random = new Random();

  constructor(
    private readonly space: Space,
    private readonly stride: number,
    capacity: number,
  ) {
    this.records = new Uint8Array(capacity * stride + OVERRUN);
    this.#entries = new Int32Array(capacity * ENTRY);
    this.#spare = new Int32Array(capacity * ENTRY);
  }

  /** In random order, so that the first point in a box is a fair pick, whatever the scan's order. */
  shuffledEntries(count: number): Int32Array {
    const [entries, view] = [this.#entries, viewOf(this.records)];
    for (let point = 0; point < count; point++) {
      const place = ENTRY * this.#random.below(point + 1);
      copyEntry(entries, place, entries, ENTRY * point);
      for (let axis = 0; axis < 3; axis++) {
        const stored = view.getInt32(point * this.stride + 4 * axis, true);
        entries[place + axis] = this.space.cell(stored, axis);
      }
      entries[place + 3] = point;
    }
    return entries.subarray(0, ENTRY * count);
  }

  /** Takes up to `quota` points that each find their box of the node empty, and marks those boxes. */
  sample(
    entries: Int32Array,
    depth: number,
    boxes: Uint8Array,
    quota: number,
  ): { taken: Uint8Array; rest: Int32Array } {
    const [spare, shift] = [this.#spare, MAX_DEPTH - depth];
    const [bits, mask] = [BOX_BITS, (1 << BOX_BITS) - 1];
    let [taken, kept] = [0, 0];
    for (let at = 0; at < entries.length; at += ENTRY) {
      const x = (entries[at]! >> shift) & mask;
      const y = (entries[at + 1]! >> shift) & mask;
      const z = (entries[at + 2]! >> shift) & mask;
      const box = (((z << bits) | y) << bits) | x;
      if (boxes[box >> 3]! & (1 << (box & 7)) || taken === quota) {
        copyEntry(entries, at, entries, ENTRY * kept++);
      } else {
        boxes[box >> 3]! |= 1 << (box & 7);
        copyEntry(entries, at, spare, ENTRY * taken++);
      }
    }
    return {
      taken: this.recordsOf(spare.subarray(0, ENTRY * taken)),
      rest: entries.subarray(0, ENTRY * kept),
    };
  }

  /** Sorts the entries by octant, keeping their order within each. */
  split(entries: Int32Array, depth: number): Int32Array[] {
    const spare = this.#spare;
    const ends = new Int32Array(9);
    for (let at = 0; at < entries.length; at += ENTRY) {
      ends[octantOf(entries[at]!, entries[at + 1]!, entries[at + 2]!, depth) + 1]! += ENTRY;
    }
    for (let octant = 1; octant < 8; octant++) ends[octant]! += ends[octant - 1]!;
    for (let at = 0; at < entries.length; at += ENTRY) {
      const octant = octantOf(entries[at]!, entries[at + 1]!, entries[at + 2]!, depth);
      copyEntry(entries, at, spare, ends[octant]!);
      ends[octant]! += ENTRY;
    }
    entries.set(spare.subarray(0, entries.length));
    return Array.from({ length: 8 }, (_, octant) =>
      entries.subarray(ends[octant - 1] ?? 0, ends[octant]),
    );
  }

  recordsOf(entries: Int32Array): Uint8Array {
    const { stride } = this;
    const bytes = new Uint8Array(countOf(entries) * stride + OVERRUN);
    const [from, to] = [viewOf(this.records), viewOf(bytes)];
    for (let at = 0, target = 0; at < entries.length; at += ENTRY, target += stride) {
      const origin = entries[at + 3]! * stride;
      for (let word = 0; word < stride; word += 4) {
        to.setInt32(target + word, from.getInt32(origin + word, true), true);
      }
    }
    return bytes.subarray(0, -OVERRUN);
  }
}

export function countOf(entries: Int32Array): number {
  return entries.length / ENTRY;
}

/** A bit for each box of a node. */
export function emptyBoxes(): Uint8Array {
  return new Uint8Array(2 ** (3 * BOX_BITS) / 8);
}

function copyEntry(from: Int32Array, origin: number, to: Int32Array, target: number): void {
  to[target] = from[origin]!;
  to[target + 1] = from[origin + 1]!;
  to[target + 2] = from[origin + 2]!;
  to[target + 3] = from[origin + 3]!;
}
