import type { Readable } from 'node:stream';
import { VamsError } from '@vams/platform';
import { decodeText } from '@vams/text';
import type { FastifyRequest } from 'fastify';

const DEFAULT_MAX_BYTES = 8 * 1024 ** 2;

/** Reads a body as JSON whatever its Content-Type says. An empty one counts as none. */
export async function parseBody(request: FastifyRequest, payload: Readable): Promise<unknown> {
  const { maxBodyBytes = DEFAULT_MAX_BYTES, streamsBody } = request.routeOptions.config;
  if (streamsBody || request.is404) return undefined;

  const tooLarge = (): VamsError =>
    new VamsError('tooLarge', 'BODY_TOO_LARGE', `The body is over ${maxBodyBytes} bytes`);
  if (Number(request.headers['content-length']) > maxBodyBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of payload.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBodyBytes) throw tooLarge();
    chunks.push(chunk);
  }
  if (size === 0) return undefined;
  try {
    const charset = /charset="?([\w-]+)/i.exec(request.headers['content-type'] ?? '')?.[1];
    return JSON.parse(decodeText(Buffer.concat(chunks), charset).text);
  } catch (cause) {
    // V8 may quote the body, which may hold a password.
    const reason = (cause as Error).message.replace(/(, |^)(\.\.\.)?".*is not valid JSON$/s, '');
    throw new VamsError(
      'invalid',
      'INVALID_JSON',
      `The body is not JSON${reason && `: ${reason}`}`,
    );
  }
}
