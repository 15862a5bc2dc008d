import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { AssetFile, StoredBlob } from '@vams/contracts';
import type { BlobStore } from '@vams/platform';
import pLimit from 'p-limit';
import { JobFailure } from '../running/job-failure.js';

const CONCURRENCY = 16;
const READ_BYTES = 512 * 1024;

export type SourceFile = Pick<AssetFile, 'assetId' | 'path' | 'versionId' | 'blob'>;

export interface StagedFile {
  localPath: string;
  size: number;
  sha256: string;
}

/** Copies the files that a job asks for to its scratch folder, each content once. */
export class Staging {
  readonly #copies = new Map<string, Promise<boolean>>();
  /** A new buffer for each read would have the worker's whole heap collected every few files. */
  readonly #spareBuffers: Buffer[] = [];
  readonly #limit = pLimit(CONCURRENCY);

  constructor(
    private readonly blobs: BlobStore,
    private readonly folder: string,
    private readonly signal: AbortSignal,
  ) {}

  async stage({ assetId, path, blob }: SourceFile): Promise<StagedFile> {
    const staged = await this.stageIfIntact(blob);
    if (staged) return staged;
    throw new JobFailure('DAMAGED_BLOB', [
      `The stored bytes of ${path} in asset ${assetId} no longer have their SHA-256`,
    ]);
  }

  async stageIfIntact({ key, size, sha256 }: StoredBlob): Promise<StagedFile | undefined> {
    const localPath = join(this.folder, sha256);
    const copy = this.#copies.get(sha256) ?? this.#limit(() => this.#copy(key, sha256, localPath));
    this.#copies.set(sha256, copy);
    return (await copy) ? { localPath, size, sha256 } : undefined;
  }

  async #copy(key: string, sha256: string, localPath: string): Promise<boolean> {
    this.signal.throwIfAborted();
    await this.blobs.getFile(key, localPath, this.signal);
    const buffer = this.#spareBuffers.pop() ?? Buffer.allocUnsafe(READ_BYTES);
    const isIntact = (await hashFile(localPath, buffer)) === sha256;
    this.#spareBuffers.push(buffer);
    return isIntact;
  }
}

async function hashFile(path: string, buffer: Buffer): Promise<string> {
  const hash = createHash('sha256');
  await using file = await open(path);
  for (let length; (length = (await file.read(buffer)).bytesRead) > 0;) {
    hash.update(buffer.subarray(0, length));
  }
  return hash.digest('hex');
}

/** Models made on Windows often name a texture in other letter case than the file has. */
export function findFile(files: SourceFile[], path: string): SourceFile | undefined {
  const exact = files.find((file) => file.path === path);
  if (exact) return exact;
  const alike = files.filter((file) => file.path.toLowerCase() === path.toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}
