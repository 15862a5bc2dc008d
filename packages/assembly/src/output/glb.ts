import type { BinaryChunk } from '../bytes/binary-chunk.js';
import { refuse } from '../errors.js';
import {
  aligned,
  BIN_CHUNK,
  CHUNK_HEADER_BYTES,
  FILE_HEADER_BYTES,
  GLB_MAGIC,
  JSON_CHUNK,
} from '../gltf/glb.js';
import type { Assembly } from '../types.js';

/** A GLB states its length in 32 bits. */
const MAX_GLB_BYTES = 2 ** 32 - 1;
/** The length comes first in a GLB. JSON longer than this is not held, but produced again. */
const MAX_HELD_JSON_BYTES = 64 << 20;
const BLOCK_CHARACTERS = 1 << 16;

/** Measures the GLB. `json` must give the same text each time it is called. */
export function packGlb(
  json: () => Iterable<string>,
  binary: BinaryChunk,
  nameLargest: () => string,
): Pick<Assembly, 'size' | 'bytes'> {
  const binaryBytes = binary.length > 0 ? CHUNK_HEADER_BYTES + binary.length : 0;
  const sizeWith = (jsonBytes: number): number =>
    FILE_HEADER_BYTES + CHUNK_HEADER_BYTES + aligned(jsonBytes) + binaryBytes;

  let held: Buffer[] | undefined = [];
  let jsonLength = 0;
  for (const block of blocks(json())) {
    jsonLength += block.length;
    if (jsonLength > MAX_HELD_JSON_BYTES) held = undefined;
    held?.push(block);
    if (sizeWith(jsonLength) > MAX_GLB_BYTES) {
      refuse(
        `The result would be larger than the 4 GiB that a GLB can hold, with ${binary.length} ` +
          `bytes of data and at least ${jsonLength} of JSON. The largest parts: ${nameLargest()}`,
      );
    }
  }

  const size = sizeWith(jsonLength);
  // Not a closure, which would keep every part's JSON and the tree alive while the bytes stream.
  return { size, bytes: streamGlb.bind(undefined, size, jsonLength, held ?? json, binary) };
}

async function* streamGlb(
  size: number,
  jsonLength: number,
  json: Buffer[] | (() => Iterable<string>),
  binary: BinaryChunk,
): AsyncGenerator<Uint8Array> {
  yield words(GLB_MAGIC, 2, size, aligned(jsonLength), JSON_CHUNK);
  yield* Array.isArray(json) ? json : blocks(json());
  if (jsonLength % 4 > 0) yield Buffer.alloc(aligned(jsonLength) - jsonLength, ' ');
  if (binary.length === 0) return;
  yield words(binary.length, BIN_CHUNK);
  yield* binary.bytes();
}

function* blocks(pieces: Iterable<string>): Generator<Buffer> {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < BLOCK_CHARACTERS) continue;
    yield Buffer.from(text);
    text = '';
  }
  if (text) yield Buffer.from(text);
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [at, value] of values.entries()) bytes.writeUInt32LE(value, at * 4);
  return bytes;
}
