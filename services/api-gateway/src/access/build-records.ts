import { buffer } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import { type BuildSource, MAX_BUILD_RECORD_BYTES } from '@vams/api';
import { type AssetRef, FileService, type GetJobRequest, type StoredBlob } from '@vams/contracts';
import { BlobStore, Calling, hasCode, VamsError } from '@vams/platform';
import { requireDistributable } from './distribution.js';
import { Lookups } from './lookups.js';
import type { Permit } from './permit.js';

/** Gives out a build record only to a caller who could download it. */
@Injectable()
export class BuildRecords {
  constructor(
    @Calling(FileService) private readonly files: FileService,
    private readonly lookups: Lookups,
    private readonly blobs: BlobStore,
  ) {}

  async read(permit: Permit, databaseId: string, source: BuildSource): Promise<Buffer> {
    if ('recordFile' in source) {
      const bytes = Buffer.from(source.recordFile.base64, 'base64');
      checkSize(bytes.length);
      return bytes;
    }
    const { key, size } =
      'jobId' in source
        ? await this.#ofJob(permit, { databaseId, jobId: source.jobId })
        : await this.#inAsset(permit, { databaseId, assetId: source.assetId }, source.key);
    checkSize(size);
    return buffer(await this.blobs.read(key));
  }

  async #ofJob(permit: Permit, ref: GetJobRequest): Promise<StoredBlob> {
    const { result } = await this.lookups.job(permit, ref);
    const record = result?.outputs.find(({ name }) => name === result.build?.record);
    if (record) return record.blob;
    throw new VamsError('notFound', 'NO_BUILD_RECORD', `Job "${ref.jobId}" has built no model`);
  }

  async #inAsset(permit: Permit, asset: AssetRef, path: string): Promise<StoredBlob> {
    const found = await this.lookups.asset(permit, asset);
    const { file } = await this.files.getFile({ asset, path }).catch((error: unknown) => {
      if (!hasCode(error, 'FILE_NOT_FOUND')) throw error;
      const message = `Asset "${asset.assetId}" has no build record at "${path}"`;
      throw new VamsError('notFound', 'NO_BUILD_RECORD', message);
    });
    requireDistributable(permit, found);
    return file.blob;
  }
}

function checkSize(size: number): void {
  if (size <= MAX_BUILD_RECORD_BYTES) return;
  const message = `The build record has ${size} bytes; the limit is ${MAX_BUILD_RECORD_BYTES}`;
  throw new VamsError('tooLarge', 'RECORD_TOO_LARGE', message);
}
