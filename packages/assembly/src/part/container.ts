import { constants } from 'node:buffer';
import { decodeText } from '@vams/text';
import { read, sampleOf, slice, wholeFile, type Span } from '../bytes/span.js';
import { refuse, show } from '../errors.js';
import {
  aligned,
  BIN_CHUNK,
  CHUNK_HEADER_BYTES,
  FILE_HEADER_BYTES,
  GLB_MAGIC,
  JSON_CHUNK,
} from '../gltf/glb.js';
import { dig, isObject, parseJson, type JsonObject } from '../gltf/json.js';
import type { InputFile } from '../types.js';

/** One read of this much holds all the JSON of most parts. */
const HEAD_BYTES = 16 * 1024;

export interface Container {
  text: string;
  json: JsonObject;
  /** A GLB's binary chunk. */
  binary?: Span;
}

type ReadAt = (offset: number, length: number) => Promise<Buffer>;

/** Reads the JSON of a glTF or GLB file, telling the two apart by content. */
export async function readContainer(file: InputFile, warnings: string[]): Promise<Container> {
  if (file.size === 0) refuse('the file is empty');
  const whole = wholeFile(file);
  const head = await read(slice(whole, 0, HEAD_BYTES));
  const readAt: ReadAt = async (offset, length) =>
    offset + length <= head.length
      ? head.subarray(offset, offset + length)
      : read(slice(whole, offset, length));

  const isGlb = head.length >= 4 && head.readUInt32LE(0) === GLB_MAGIC;
  if (!isGlb && !beginsLikeJson(head)) {
    refuse(`neither glTF nor GLB: the file begins with ${show(head.toString('latin1', 0, 24))}`);
  }
  const chunks = isGlb ? await findChunks(whole, readAt) : { json: whole, binary: undefined };
  if (chunks.json.length > constants.MAX_STRING_LENGTH) {
    refuse(`its JSON has ${chunks.json.length} bytes; the limit is ${constants.MAX_STRING_LENGTH}`);
  }
  const { text, json } = parse(await readAt(chunks.json.start, chunks.json.length), warnings);
  checkVersion(json);
  const { binary } = chunks;
  if (binary) binary.sample = sampleOf(head.subarray(binary.start, binary.start + binary.length));
  return { text, json, binary };
}

/** Looks past byte-order marks, white space and the zero bytes of UTF-16. */
function beginsLikeJson(head: Buffer): boolean {
  return head.find((byte) => byte > 0x20 && byte < 0x80) === '{'.charCodeAt(0);
}

async function findChunks(file: Span, readAt: ReadAt): Promise<{ json: Span; binary?: Span }> {
  const first = FILE_HEADER_BYTES + CHUNK_HEADER_BYTES;
  if (file.length < first) refuse(`the GLB is cut short: it has only ${file.length} bytes`);
  const header = await readAt(0, first);
  const version = header.readUInt32LE(4);
  const declared = header.readUInt32LE(8);
  if (version !== 2) refuse(`GLB version ${version} is not supported; export it as glTF 2.0`);
  if (declared > file.length) {
    refuse(`the GLB is cut short: it has ${file.length} of its ${declared} bytes`);
  }
  if (header.readUInt32LE(16) !== JSON_CHUNK) refuse('the first chunk of the GLB is not JSON');

  const chunk = (name: string, start: number, length: number): Span =>
    start + length <= file.length
      ? slice(file, start, length)
      : refuse(`the GLB's ${name} chunk of ${length} bytes runs past the end of the file`);
  const json = chunk('JSON', first, header.readUInt32LE(12));

  // Some exporters do not pad the JSON, and some do but leave the padding out of its length.
  const jsonEnd = first + json.length;
  for (const start of new Set([jsonEnd, aligned(jsonEnd)])) {
    if (start + CHUNK_HEADER_BYTES > file.length) break;
    const next = await readAt(start, CHUNK_HEADER_BYTES);
    if (next.readUInt32LE(4) !== BIN_CHUNK) continue;
    return { json, binary: chunk('binary', start + CHUNK_HEADER_BYTES, next.readUInt32LE(0)) };
  }
  return { json };
}

function parse(bytes: Buffer, warnings: string[]): { text: string; json: JsonObject } {
  let text: string;
  let json: unknown;
  try {
    const decoded = decodeText(bytes);
    if (decoded.guessed) warnings.push(`its JSON is not UTF-8 and was read as ${decoded.encoding}`);
    text = withoutZeroPadding(decoded.text);
    json = parseJson(text);
  } catch (error) {
    refuse(`its JSON is damaged: ${(error as Error).message}`);
  }
  return isObject(json) ? { text, json } : refuse('its JSON is not an object');
}

function withoutZeroPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

function checkVersion(json: JsonObject): void {
  const version = dig(json, 'asset', 'minVersion') ?? dig(json, 'asset', 'version');
  if (typeof version !== 'string' && typeof version !== 'number') {
    refuse('not a glTF file: its JSON has no asset.version');
  }
  const supported = dig(json, 'asset', 'minVersion') === undefined ? /^2(\.|$)/ : /^2(\.0)?$/;
  if (!supported.test(String(version))) {
    refuse(`glTF version ${show(version)} is not supported; export it as glTF 2.0`);
  }
}
