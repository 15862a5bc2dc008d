import { crc32 } from 'node:zlib';
import type { InputFile } from '../types.js';

export const SAMPLE_BYTES = 4096;

/** A stretch of an input file, not yet read. */
export interface Span {
  file: InputFile;
  start: number;
  length: number;
  /** The `sampleOf` its bytes, if they came with another read. */
  sample?: number;
}

export function wholeFile(file: InputFile): Span {
  return { file, start: 0, length: file.size };
}

export function inMemory(bytes: Uint8Array): Span {
  return wholeFile({
    size: bytes.length,
    async *read(start, end) {
      yield bytes.subarray(start, end);
    },
  });
}

/** Ends with the span if that is sooner. */
export function slice(span: Span, offset: number, length: number): Span {
  return {
    file: span.file,
    start: span.start + offset,
    length: Math.min(length, span.length - offset),
    sample: offset === 0 && length >= SAMPLE_BYTES ? span.sample : undefined,
  };
}

/** A checksum of how some bytes begin. It can tell that they differ, never that they are equal. */
export function sampleOf(bytes: Buffer): number | undefined {
  return bytes.length < SAMPLE_BYTES ? undefined : crc32(bytes.subarray(0, SAMPLE_BYTES));
}

export async function* stream(span: Span): AsyncGenerator<Uint8Array> {
  if (span.length === 0) return;
  let received = 0;
  for await (const chunk of span.file.read(span.start, span.start + span.length)) {
    received += chunk.length;
    if (received > span.length) break;
    yield chunk;
  }
  checkReceived(span, received);
}

/** Not built on `stream`, as a second generator costs more than a short read itself. */
export async function read(span: Span): Promise<Buffer> {
  if (span.length === 0) return Buffer.alloc(0);
  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of span.file.read(span.start, span.start + span.length)) {
    received += chunk.length;
    if (received > span.length) break;
    chunks.push(chunk);
  }
  checkReceived(span, received);
  if (chunks.length !== 1) return Buffer.concat(chunks);
  return Buffer.from(chunks[0]!.buffer, chunks[0]!.byteOffset, span.length);
}

function checkReceived({ start, length }: Span, received: number): void {
  if (received === length) return;
  throw new Error(`Asked an input file for ${length} bytes at ${start}, but got ${received}`);
}
