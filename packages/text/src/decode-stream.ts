import { createDecoder, markedEncoding, type Decoder } from './decoder.js';

const HEAD_BYTES = 1024;
const PIECE_BYTES = 65_536;

/**
 * Decodes a file piece by piece. A byte-order mark or the zero bytes of UTF-16 and UTF-32 win.
 * Otherwise `choose` names the encoding, given the start of the file as Latin-1.
 */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  choose: (head: string) => string,
): AsyncGenerator<string> {
  let head = Buffer.alloc(0);
  let decoder: Decoder | undefined;
  const begin = (): Decoder =>
    createDecoder(markedEncoding(head) ?? choose(head.toString('latin1', 0, HEAD_BYTES)));

  for await (let chunk of chunks) {
    if (!decoder) {
      chunk = head = Buffer.concat([head, chunk]);
      if (head.length < HEAD_BYTES) continue;
      decoder = begin();
    }
    for (let offset = 0; offset < chunk.length; offset += PIECE_BYTES) {
      yield decoder.decode(chunk.subarray(offset, offset + PIECE_BYTES), { stream: true });
    }
  }
  yield decoder ? decoder.decode(new Uint8Array()) : begin().decode(head);
}
