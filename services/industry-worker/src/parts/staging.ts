import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { AssetFile } from '@vams/contracts';
import type { BlobStore } from '@vams/platform';
import pLimit from 'p-limit';
import { JobFailure } from '../running/job-failure.js';

const CONCURRENCY = 16;

export interface StagedFile {
  localPath: string;
  size: number;
  sha256: string;
}

/** Copies the files that a job asks for to its scratch folder, each content once. */
export class Staging {
  /** Every file that was asked for. */
  readonly used = new Set<AssetFile>();
  readonly #copies = new Map<string, Promise<void>>();
  readonly #limit = pLimit(CONCURRENCY);

  constructor(
    private readonly blobs: BlobStore,
    private readonly folder: string,
    private readonly signal: AbortSignal,
  ) {}

  async stage(file: AssetFile): Promise<StagedFile> {
    const { size, sha256 } = file.blob;
    const localPath = join(this.folder, sha256);
    const copy = this.#copies.get(sha256) ?? this.#limit(() => this.#copy(file, localPath));
    this.#copies.set(sha256, copy);
    this.used.add(file);
    await copy;
    return { localPath, size, sha256 };
  }

  async #copy({ assetId, path, blob }: AssetFile, localPath: string): Promise<void> {
    this.signal.throwIfAborted();
    const hash = createHash('sha256');
    const bytes = (await this.blobs.read(blob.key)).map((chunk: Buffer) => {
      hash.update(chunk);
      return chunk;
    });
    await writeFile(localPath, bytes, { signal: this.signal });
    if (hash.digest('hex') !== blob.sha256) {
      throw new JobFailure('DAMAGED_BLOB', [
        `The stored bytes of ${path} in asset ${assetId} no longer have their SHA-256`,
      ]);
    }
  }
}

/** Models made on Windows often name a texture in other letter case than the file has. */
export function findFile(files: AssetFile[], path: string): AssetFile | undefined {
  const exact = files.find((file) => file.path === path);
  if (exact) return exact;
  const alike = files.filter((file) => file.path.toLowerCase() === path.toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}
