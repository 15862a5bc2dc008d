import { PointCloudError } from './cloud.js';

/** Bytes that can be read at any place, such as a local file. */
export interface Source {
  readonly size: number;
  /** Fills all of `into`. It is never asked for bytes past the end. */
  read(into: Uint8Array, position: number): void;
}

/** Starts empty, and grows. */
export interface Sink extends Source {
  /** The bytes may be changed once it returns. */
  append(bytes: Uint8Array): void;
}

/** Checks the range before it takes memory for it, as a damaged file can name any. */
export function readPart(source: Source, position: number, length: number, what: string): Buffer {
  if (!(position >= 0 && length >= 0 && position + length <= source.size)) {
    throw new PointCloudError(`it is cut short or damaged: ${what} lies past the end of the file`);
  }
  const bytes = Buffer.alloc(length);
  source.read(bytes, position);
  return bytes;
}

export function viewOf({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function uint64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

/** Text that ends at its first NUL. */
export function paddedText(bytes: Buffer, start = 0, end = bytes.length): string {
  return bytes.toString('utf8', start, end).split('\0', 1)[0]!.trim();
}
