import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { checkedBytes, type Content, VamsError } from '@vams/platform';
import { Request, type SendOptions } from './request.js';

/** Less than this is sent from memory, which lets the SDK retry. */
export const STREAM_FROM_BYTES = 1024 ** 2;
/** S3's limit for one request. */
const MAX_BYTES = 5 * 1024 ** 3;
/** The server shows that it lives by taking a slice, so a slice must be quick on a slow link. */
const SLICE_BYTES = 256 * 1024;

/** Sends content as the body of a request. An error of the content itself comes through as it is. */
export async function upload<Result>(
  key: string,
  content: Content,
  send: (
    body: { Body: Buffer | Readable; ContentLength: number },
    options: SendOptions,
  ) => Promise<Result>,
): Promise<Result> {
  const { size } = content;
  if (size > MAX_BYTES) {
    const message = `${size} bytes are more than the 5 GiB that can be stored at once`;
    throw new VamsError('tooLarge', 'BLOB_TOO_LARGE', message);
  }
  const request = new Request(key);
  if (size < STREAM_FROM_BYTES) {
    const Body = await buffer(checkedBytes(content));
    return request.send((options) => send({ Body, ContentLength: size }, options));
  }
  const Body = Readable.from(timed(slices(content), request), { objectMode: false });
  Body.on('error', (error) => request.abort(error));
  try {
    return await request.send((options) => send({ Body, ContentLength: size }, options));
  } catch (error) {
    request.abort(error);
    throw error;
  } finally {
    Body.destroy();
  }
}

/** The last slice waits for the content to end: with it, the server would keep what is too long. */
async function* slices(content: Content): AsyncGenerator<Uint8Array> {
  let held: Uint8Array | undefined;
  for await (const chunk of checkedBytes(content)) {
    for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
      if (held) yield held;
      held = chunk.subarray(start, start + SLICE_BYTES);
    }
  }
  if (held) yield held;
}

async function* timed(
  source: AsyncIterable<Uint8Array>,
  request: Request,
): AsyncGenerator<Uint8Array> {
  request.stopClock();
  for await (const slice of source) {
    request.startClock();
    yield slice;
    request.stopClock();
  }
  request.startClock();
}
