import type { Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { UploadSource } from '@vams/sdk';
import { CliError } from '../failure.js';
import { unreadable } from './errors.js';

const CHUNK_BYTES = 1024 ** 2;

type Snapshot = Pick<Stats, 'size' | 'mtimeMs'>;

export interface LocalSource extends UploadSource {
  /** Differs once the file has been replaced or changed. */
  identity: string;
  slice(start: number, end: number): AsyncIterable<Uint8Array>;
}

/**
 * A file to upload, which fails if it changes meanwhile. Node's own `openAsBlob` will not do: it
 * takes sizes modulo 4 GiB, so that a 5 GiB file would arrive as its first gibibyte.
 */
export function fileSource(path: string, snapshot: Snapshot): LocalSource {
  return {
    size: snapshot.size,
    identity: `${resolve(path)} ${snapshot.size} ${snapshot.mtimeMs}`,
    async *slice(start, end) {
      for (let at = start; at < end; at += CHUNK_BYTES) {
        yield await readChunk(path, snapshot, at, Math.min(CHUNK_BYTES, end - at));
      }
    },
  };
}

/** Opens the file each time, so that a request that is abandoned leaves nothing open. */
async function readChunk(
  path: string,
  snapshot: Snapshot,
  at: number,
  length: number,
): Promise<Buffer> {
  let file;
  try {
    file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, at);
    const { size, mtimeMs } = await file.stat();
    if (bytesRead === length && size === snapshot.size && mtimeMs === snapshot.mtimeMs)
      return buffer;
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    await file?.close();
  }
  throw new CliError('failed', 'FILE_CHANGED', `${path} changed while it was being uploaded`);
}
