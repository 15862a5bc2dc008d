import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { BundledFile } from '@vams/contracts';
import { BlobStore, type Content, hasCode, VamsError } from '@vams/platform';

/** S3 takes up to 5 GiB at once. */
const PIECE_BYTES = 4 * 1024 ** 3;

/** Reads and copies the files of a bundle. */
@Injectable()
export class BundleFiles {
  constructor(private readonly blobs: BlobStore) {}

  /** `end` is not included. */
  async *read(
    { path, blobKey, offset, size }: BundledFile,
    signal: AbortSignal,
    { start, end } = { start: 0, end: size },
  ): AsyncGenerator<Buffer> {
    if (start === end) return;
    const range = { start: offset + start, end: offset + end - 1 };
    const bytes = await this.blobs.read(blobKey, range).catch((cause: unknown) => {
      if (!hasCode(cause, 'BLOB_NOT_FOUND')) throw cause;
      const message = `The bytes of "${path}" are no longer on the server. Import it again`;
      throw new VamsError('gone', 'BUNDLE_FILE_GONE', message, { cause });
    });
    for await (const chunk of bytes as AsyncIterable<Buffer>) {
      signal.throwIfAborted();
      yield chunk;
    }
  }

  put(key: string, bytes: Buffer): Promise<void> {
    return this.blobs.put(key, { bytes: Readable.from([bytes]), size: bytes.length });
  }

  async copy(file: BundledFile, key: string, signal: AbortSignal): Promise<void> {
    const piece = (start: number): Content => {
      const end = Math.min(start + PIECE_BYTES, file.size);
      return { bytes: this.read(file, signal, { start, end }), size: end - start };
    };
    if (file.size <= PIECE_BYTES) return this.blobs.put(key, piece(0));
    const multipart = await this.blobs.startMultipart(key);
    try {
      const parts = [];
      for (let start = 0, number = 1; start < file.size; start += PIECE_BYTES, number++) {
        parts.push({ number, etag: await this.blobs.putPart(multipart, number, piece(start)) });
      }
      await this.blobs.completeMultipart(multipart, parts);
    } catch (error) {
      await this.blobs.abortMultipart(multipart);
      throw error;
    }
  }
}
