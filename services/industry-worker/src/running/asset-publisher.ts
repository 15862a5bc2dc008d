import { Injectable } from '@nestjs/common';
import { AssetService, PublishingService, type JobOutput, type NewAsset } from '@vams/contracts';
import { BlobStore, Calling, hasCode, newFileBlobKey, objectRefusal, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import type { JobContext } from './job-context.js';
import { JobFailure } from './job-failure.js';

/** Keeps a job's outputs in a new asset. */
@Injectable()
export class AssetPublisher {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
    @Calling(AssetService) private readonly assets: AssetService,
    @Calling(PublishingService) private readonly files: PublishingService,
  ) {}

  /** The gateway asked the same, but the submitter's rights may have changed since. */
  async checkRights({ actor, policy, databaseId }: JobContext, assetName: string): Promise<void> {
    for (const action of ['PUT', 'POST'] as const) {
      const asset = { databaseId, assetName, assetType: 'none' };
      const decision = policy.decide('asset', action, asset);
      if (decision.allowed) continue;
      await this.store.emit(objectRefusal(actor, `asset:${databaseId}`, action, decision));
      throw new JobFailure('FORBIDDEN', [
        `${actor.userId} may not create the asset "${assetName}" in "${databaseId}"`,
      ]);
    }
  }

  /** The asset appears with all its files or not at all, and once however often this is tried. */
  async publish(context: JobContext, asset: NewAsset, outputs: JobOutput[]): Promise<void> {
    const { actor, databaseId, signal } = context;
    const copies = outputs.map((output) => ({ ...output, key: newFileBlobKey() }));
    // Released first, so that the copies are cleared away if the asset is never made.
    await this.files.releaseBlobs({ keys: copies.map(({ key }) => key) });
    for (const [done, { blob, key }] of copies.entries()) {
      signal.throwIfAborted();
      context.report({ phase: 'Creating the asset', done, total: copies.length });
      await this.blobs.copy(blob.key, key);
    }
    const files = copies.map(({ name, contentType, blob, key }) => ({
      path: name,
      contentType,
      blob: { ...blob, key },
    }));
    try {
      const fields = { databaseId, ...asset, distributable: true, tags: [] };
      await this.assets.createAsset({ actor, ...fields, files });
    } catch (error) {
      if (!hasCode(error, 'ASSET_EXISTS')) throw error;
    }
  }
}
