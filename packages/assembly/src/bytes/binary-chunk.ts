import { mapAhead } from '../ahead.js';
import { aligned } from '../gltf/glb.js';
import { read, slice, stream, type Span } from './span.js';

/** Runs up to this long are read ahead of their turn. Longer ones are streamed in it. */
const READ_AHEAD_BYTES = 1 << 20;
/** A shorter gap between two ranges is padding, and cheaper to copy than to skip. */
const MIN_GAP_BYTES = 32;

/** The bytes of `source` that one view needs. */
export interface Range {
  source: Span;
  offset: number;
  length: number;
}

/** The plan of the output's binary chunk: which bytes are copied, once each, and to where. */
export class BinaryChunk {
  readonly #runs: Span[] = [];
  readonly #offsets = new Map<Range, number>();
  #length = 0;

  constructor(ranges: Range[], originals: Map<Span, Span>) {
    for (const [source, own] of Map.groupBy(ranges, (range) => originals.get(range.source)!)) {
      // Ranges share a run only if all of them can start on a multiple of four there.
      for (const group of Map.groupBy(own, (range) => range.offset % 4).values()) {
        this.#place(source, group);
      }
    }
  }

  get length(): number {
    return this.#length;
  }

  offsetOf(range: Range): number {
    return this.#offsets.get(range)!;
  }

  async *bytes(): AsyncGenerator<Uint8Array> {
    const readShort = async (run: Span): Promise<[Span, Buffer?]> =>
      run.length <= READ_AHEAD_BYTES ? [run, await read(run)] : [run];
    for await (const [run, bytes] of mapAhead(this.#runs, readShort)) {
      if (bytes) yield bytes;
      else yield* stream(run);
      if (run.length % 4 > 0) yield new Uint8Array(aligned(run.length) - run.length);
    }
  }

  /** Joins ranges that overlap or touch into runs, each of which is one read. */
  #place(source: Span, ranges: Range[]): void {
    ranges.sort((a, b) => a.offset - b.offset);
    for (let next = 0; next < ranges.length;) {
      const start = ranges[next]!.offset;
      let end = start;
      for (; next < ranges.length && ranges[next]!.offset < end + MIN_GAP_BYTES; next++) {
        const range = ranges[next]!;
        this.#offsets.set(range, this.#length + range.offset - start);
        end = Math.max(end, range.offset + range.length);
      }
      this.#runs.push(slice(source, start, end - start));
      this.#length += aligned(end - start);
    }
  }
}
