import type { InputFile } from '../types.js';

/** A stretch of an input file, not yet read. */
export interface Span {
  file: InputFile;
  start: number;
  length: number;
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
  };
}

export async function* stream({ file, start, length }: Span): AsyncGenerator<Uint8Array> {
  if (length === 0) return;
  let received = 0;
  for await (const chunk of file.read(start, start + length)) {
    received += chunk.length;
    if (received > length) break;
    yield chunk;
  }
  if (received !== length) {
    throw new Error(`Asked an input file for ${length} bytes at ${start}, but got ${received}`);
  }
}

export async function read(span: Span): Promise<Buffer> {
  const chunks = await Array.fromAsync(stream(span));
  if (chunks.length !== 1) return Buffer.concat(chunks);
  return Buffer.from(chunks[0]!.buffer, chunks[0]!.byteOffset, span.length);
}
