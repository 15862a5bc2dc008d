import { markedEncoding } from '@vams/text';
import type { FileSource, ReadOptions } from '../core/types.ts';

/** How far past its nominal end a part may run, so as to end with a line. */
const SLACK = 65_536;

type ReadRange = (start: number, end: number) => Promise<Uint8Array<ArrayBuffer>>;

export function rangesOf(source: FileSource, path: string, options: ReadOptions): ReadRange {
  return (start, end) => source.read(path, { ...options, range: { start, end: end - 1 } });
}

interface Layout {
  /** The bytes of a code unit. */
  width: number;
  littleEndian: boolean;
}

/**
 * One of the parts of about `partBytes` (a multiple of 4) that a large text is cut into, between
 * lines if it has any. Each part can be decoded by itself, and together they are the whole.
 */
export async function readPart(
  read: ReadRange,
  part: number,
  partBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const slack = Math.min(SLACK, partBytes);
  const start = part * partBytes;
  const bytes = await read(start, start + partBytes + slack);
  const encoding = markedEncoding(part === 0 ? bytes : await read(0, 4)) ?? '';
  const layout = {
    width: Number(/16|32/.exec(encoding) ?? 8) / 8,
    littleEndian: encoding.endsWith('le'),
  };
  const own = bytes.subarray(
    part === 0 ? 0 : cutAfter(bytes, 0, slack, layout),
    cutAfter(bytes, partBytes, slack, layout),
  );
  if (part === 0 || layout.width === 1) return own;

  const mark = [0, 0, 0xfe, 0xff].slice(-layout.width);
  const marked = new Uint8Array(mark.length + own.length);
  marked.set(layout.littleEndian ? mark.toReversed() : mark);
  marked.set(own, mark.length);
  return marked;
}

/** After the first line feed from `start` on, or else before the first whole character. */
function cutAfter(bytes: Uint8Array, start: number, slack: number, layout: Layout): number {
  const { width, littleEndian } = layout;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = Math.min(start + slack, bytes.length);
  let whole: number | undefined;
  for (let at = start; at + width <= end; at += width) {
    const unit =
      width === 1 ? bytes[at]! : view[width === 2 ? 'getUint16' : 'getUint32'](at, littleEndian);
    if (unit === 0x0a) return at + width;
    const continues = width === 1 ? (unit & 0xc0) === 0x80 : unit >= 0xdc00 && unit <= 0xdfff;
    if (!continues) whole ??= at;
  }
  return whole ?? end;
}
