import { read, slice, type Span } from '../bytes/span.js';

/** Each pattern is tried on the start of a file, read as Latin-1. */
const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^\xabKTX 20/, 'image/ktx2'],
  [/^.{4}ftypavi[fs]/s, 'image/avif'],
  [/^DDS /, 'image/vnd-ms.dds'],
  [/^GIF8/, 'image/gif'],
  [/^BM/, 'image/bmp'],
  [/^IES/, 'application/x-ies-lm-63'],
];

/** A file inside a GLB has no name, so it must state its type. Its bytes know that best. */
export async function detectMediaType(file: Span): Promise<string | undefined> {
  const start = (await read(slice(file, 0, 16))).toString('latin1');
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
}
