import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { StoredBlob } from '@vams/contracts';
import { VamsError } from '../errors.js';

/** Bytes as they arrive, and how many there must be. */
export interface Content {
  bytes: AsyncIterable<Uint8Array>;
  size: number;
}

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** A blob that is being put together from parts. */
export interface Multipart {
  key: string;
  id: string;
}

export interface Part {
  /** From 1. */
  number: number;
  /** Without quotes. */
  etag: string;
}

export interface PartGrant {
  lifetimeSeconds: number;
  /** No more than this may be sent. A store need not check it. */
  maxBytes: number;
}

export interface Download {
  /** The name under which a browser saves it. */
  name: string;
  contentType: string;
  blob: StoredBlob;
}

/**
 * Keeps bytes under keys that we choose: slash-separated words of ASCII letters, digits and
 * hyphens. A blob appears whole and durable, or not at all. Clients write only to parts, which
 * end with their multipart, so no URL that was handed out can alter a blob.
 */
export abstract class BlobStore {
  /** The least that a part other than the last may hold. */
  abstract readonly minPartBytes: number;

  abstract put(key: string, content: Content): Promise<void>;
  /** Rejects with BLOB_NOT_FOUND before any byte is read. */
  abstract read(key: string, range?: ByteRange): Promise<Readable>;
  /** A URL to GET a blob from, as an attachment. It too may be relative to the gateway. */
  abstract signDownload(download: Download, lifetimeSeconds: number): Promise<string>;
  /** Nothing if there is no such blob. */
  abstract size(key: string): Promise<number | undefined>;
  /** For blobs of up to 5 GiB. */
  abstract copy(from: string, to: string): Promise<void>;
  /** Succeeds if there is no such blob. */
  abstract delete(key: string): Promise<void>;
  /** Deletes every blob whose key starts with `folder` and a slash. */
  abstract deleteFolder(folder: string): Promise<void>;

  abstract startMultipart(key: string): Promise<Multipart>;
  /** A URL to PUT a part to. One that starts with a slash is relative to the gateway. */
  abstract signPart(multipart: Multipart, number: number, grant: PartGrant): Promise<string>;
  /** Gives the ETag. An earlier part of that number may go, or stay listed under its own ETag. */
  abstract putPart(multipart: Multipart, number: number, content: Content): Promise<string>;
  /** In the order of their numbers. Like the two beside it, rejects with MULTIPART_NOT_FOUND. */
  abstract listParts(multipart: Multipart): Promise<(Part & { size: number })[]>;
  /** Joins the parts named. Rejects with INVALID_PART if one is not there with that ETag. */
  abstract completeMultipart(multipart: Multipart, parts: readonly Part[]): Promise<void>;
  /** Succeeds if there is no such multipart. */
  abstract abortMultipart(multipart: Multipart): Promise<void>;

  /** The file may come to share its bytes with the blob, so it must never be written to again. */
  async putFile(key: string, path: string, signal?: AbortSignal): Promise<void> {
    const { size } = await stat(path);
    // Opened only when it is read, so that a store which fails first leaves no stream behind.
    async function* bytes(): AsyncGenerator<Uint8Array> {
      yield* createReadStream(path, { highWaterMark: 2 ** 20, signal });
    }
    await this.put(key, { bytes: bytes(), size });
  }

  /** Copies a blob to a new file. */
  async getFile(key: string, path: string, signal?: AbortSignal): Promise<void> {
    await writeFile(path, await this.read(key), { signal });
  }
}

export function blobNotFound(key: string, cause: unknown): VamsError {
  const message = `The stored bytes "${key}" are missing`;
  return new VamsError('internal', 'BLOB_NOT_FOUND', message, { cause });
}

export function multipartNotFound(cause: unknown): VamsError {
  const message = 'The upload has been completed or abandoned, and takes no more parts';
  return new VamsError('notFound', 'MULTIPART_NOT_FOUND', message, { cause });
}

export function invalidPart(cause: unknown): VamsError {
  const message = 'A part is missing, or was sent again with other content';
  return new VamsError('invalid', 'INVALID_PART', message, { cause });
}

/** Passes content on, and fails if it is longer or shorter than it said. */
export async function* checkedBytes({ bytes, size }: Content): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const chunk of bytes) {
    count += chunk.length;
    if (count > size) break;
    yield chunk;
  }
  if (count !== size) {
    const message = `${size} bytes were announced, but ${count > size ? 'more' : count} came`;
    throw new VamsError('invalid', 'WRONG_LENGTH', message);
  }
}
