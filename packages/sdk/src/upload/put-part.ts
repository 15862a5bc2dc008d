import { VamsError } from '../errors.js';
import type { Http } from '../http.js';
import { send } from '../send.js';
import type { Part, UploadSource } from './plan.js';

/** With `viaGateway`, a part's URL is relative to the server. */
export function partUrl(http: Http, url: string): string {
  return url.startsWith('/') ? http.url + url : url;
}

/** Sends one part to its signed URL, which must not get the API key. Returns its ETag. */
export async function putPart(
  url: string,
  source: UploadSource,
  { start, end }: Part,
  { retries, signal }: { retries: number; signal: AbortSignal },
): Promise<string> {
  // `fetch` would report a source that cannot be read as a broken connection.
  const unreadable = new AbortController();
  const etag = await send({
    url,
    request: () => ({
      method: 'PUT',
      headers: {
        'content-length': String(end - start),
        'content-type': 'application/octet-stream',
      },
      body: toBody(source.slice(start, end), (error) => unreadable.abort(error)),
      duplex: 'half',
      // Otherwise Node keeps a copy of the whole body, in case it is redirected.
      redirect: 'error',
    }),
    read: async (response) => {
      await response.arrayBuffer();
      return response.headers.get('etag');
    },
    idempotent: true,
    retries,
    signal: AbortSignal.any([signal, unreadable.signal]),
  });
  if (etag) return etag.replaceAll('"', '');
  const message = `${new URL(url).origin} sent no ETag for a part. A bucket's CORS rules must expose it`;
  throw new VamsError('UNEXPECTED_RESPONSE', message);
}

function toBody(
  slice: Blob | AsyncIterable<Uint8Array>,
  onError: (error: unknown) => void,
): Blob | ReadableStream<Uint8Array> {
  if (!(Symbol.asyncIterator in slice)) return slice;
  const chunks = slice[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next().catch((error: unknown) => {
        onError(error);
        throw error;
      });
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await chunks.return?.();
    },
  });
}
