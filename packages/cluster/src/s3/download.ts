import { Readable } from 'node:stream';
import type { GetObjectCommandOutput } from '@aws-sdk/client-s3';
import { type ByteRange, VamsError } from '@vams/platform';
import { storeUnavailable } from './failures.js';
import { PATIENCE_MS, silence } from './request.js';

type Get = (more: { Range?: string; IfMatch?: string }) => Promise<GetObjectCommandOutput>;

interface Response {
  body: Readable;
  chunks: AsyncIterator<Buffer>;
}

/**
 * A blob's bytes, fetched as they are read. A server drops the connection of a reader who pauses
 * for long, so one that breaks is taken up again where it stopped.
 */
export class Download extends Readable {
  readonly #end: number;
  readonly #etag: string | undefined;
  #position: number;
  #resumedAt: number | undefined;
  #response: Response;

  static async open(get: Get, range?: ByteRange): Promise<Download> {
    const first = await get({ Range: range && `bytes=${range.start}-${range.end}` });
    return new Download(get, first, range?.start ?? 0);
  }

  private constructor(
    private readonly get: Get,
    first: GetObjectCommandOutput,
    start: number,
  ) {
    super();
    this.#position = start;
    this.#end = start + (first.ContentLength ?? Infinity);
    this.#etag = first.ETag;
    this.#response = this.#follow(first);
  }

  override _read(): void {
    this.#next().then(
      (chunk) => this.push(chunk),
      (error: Error) => this.destroy(error),
    );
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#response.body.destroy();
    done(error);
  }

  #follow({ Body }: GetObjectCommandOutput): Response {
    // An error is met at the next read.
    const body = (Body as Readable).on('error', () => {});
    if (this.destroyed) body.destroy();
    return { body, chunks: body[Symbol.asyncIterator]() };
  }

  async #next(): Promise<Buffer | null> {
    const { body, chunks } = this.#response;
    const clock = setTimeout(() => body.destroy(silence(PATIENCE_MS)), PATIENCE_MS);
    try {
      const next = await chunks.next();
      if (next.done) return null;
      this.#position += next.value.length;
      return next.value;
    } catch (error) {
      if (error instanceof VamsError || this.destroyed) throw error;
      if (this.#position === this.#end) return null;
      if (this.#position === this.#resumedAt) throw storeUnavailable(error);
    } finally {
      clearTimeout(clock);
    }
    this.#resumedAt = this.#position;
    const last = Number.isFinite(this.#end) ? this.#end - 1 : '';
    const rest = await this.get({ Range: `bytes=${this.#position}-${last}`, IfMatch: this.#etag });
    this.#response = this.#follow(rest);
    return this.#next();
  }
}
