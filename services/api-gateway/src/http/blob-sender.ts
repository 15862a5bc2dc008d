import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { BlobStore, type ByteRange, disposition, type Download, VamsError } from '@vams/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { combineRanges, parse as parseRange } from 'range-parser';

/** A bit of the range parser's code. */
const MALFORMED = 1;

/** Streams stored bytes, with ranges and conditional requests (RFC 9110). */
@Injectable()
export class BlobSender {
  constructor(private readonly blobs: BlobStore) {}

  async send(
    { name, contentType, blob }: Download,
    reply: FastifyReply,
    as: 'inline' | 'attachment' = 'inline',
  ): Promise<void> {
    const { request } = reply;
    const etag = `"${blob.sha256}"`;
    const validators = { etag, 'cache-control': 'private, no-cache' };
    const known = request.headers['if-none-match'];
    if (known === '*' || known?.includes(etag)) return reply.code(304).headers(validators).send();

    const range = request.method === 'GET' ? requestedRange(request, etag, blob.size) : undefined;
    if (range === 'unsatisfiable') {
      reply.header('content-range', `bytes */${blob.size}`);
      const message = `The range "${request.headers.range}" lies outside the ${blob.size} bytes`;
      throw new VamsError('unsatisfiableRange', 'RANGE_NOT_SATISFIABLE', message);
    }
    // Given nothing at all, Fastify would answer a HEAD with a length of zero.
    const bytes =
      request.method === 'GET' ? await this.blobs.read(blob.key, range) : Readable.from([]);
    if (range) {
      reply.code(206).header('content-range', `bytes ${range.start}-${range.end}/${blob.size}`);
    }
    return reply
      .headers({
        ...validators,
        'content-type': contentType,
        'content-length': range ? range.end - range.start + 1 : blob.size,
        'accept-ranges': 'bytes',
        'content-disposition': disposition(as, name),
        // Stored HTML and SVG run no script, and belong to no origin.
        'content-security-policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'",
      })
      .send(bytes);
  }
}

/** A header that is malformed, or asks for several ranges, is answered with the whole. */
function requestedRange(
  { headers }: FastifyRequest,
  etag: string,
  size: number,
): ByteRange | 'unsatisfiable' | undefined {
  if (!headers.range?.startsWith('bytes=')) return undefined;
  if (headers['if-range'] !== undefined && headers['if-range'] !== etag) return undefined;
  const { code, ranges } = parseRange(size, headers.range);
  if (code & MALFORMED) return undefined;
  const [first, second] = combineRanges(ranges);
  if (!first) return code === 0 ? undefined : 'unsatisfiable';
  return second ? undefined : { start: first.start, end: first.end };
}
