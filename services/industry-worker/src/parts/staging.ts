import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { AssetFile, StoredBlob } from '@vams/contracts';
import type { BlobStore } from '@vams/platform';
import pLimit from 'p-limit';
import { JobFailure } from '../running/job-failure.js';

const CONCURRENCY = 16;

export type SourceFile = Pick<AssetFile, 'assetId' | 'path' | 'versionId' | 'blob'>;

export interface StagedFile {
  localPath: string;
  size: number;
  sha256: string;
}

/** Copies the files that a job asks for to its scratch folder, each content once. */
export class Staging {
  readonly #copies = new Map<string, Promise<boolean>>();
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
    const hash = createHash('sha256');
    const bytes = (await this.blobs.read(key)).map((chunk: Buffer) => {
      hash.update(chunk);
      return chunk;
    });
    await writeFile(localPath, bytes, { signal: this.signal });
    return hash.digest('hex') === sha256;
  }
}

export function storeStaged(
  blobs: BlobStore,
  key: string,
  { localPath, size }: StagedFile,
  signal: AbortSignal,
): Promise<void> {
  // Opened only when it is read, so that a store which fails first leaves no stream behind.
  async function* bytes(): AsyncGenerator<Uint8Array> {
    yield* createReadStream(localPath, { highWaterMark: Math.min(size, 2 ** 20), signal });
  }
  return blobs.put(key, { bytes: bytes(), size });
}

/** Models made on Windows often name a texture in other letter case than the file has. */
export function findFile(files: SourceFile[], path: string): SourceFile | undefined {
  const exact = files.find((file) => file.path === path);
  if (exact) return exact;
  const alike = files.filter((file) => file.path.toLowerCase() === path.toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}
