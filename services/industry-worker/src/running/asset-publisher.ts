import { Injectable } from '@nestjs/common';
import {
  AssetService,
  FileArea,
  FileService,
  type JobOutput,
  type NewFile,
  PublishingService,
  type ResultAsset,
} from '@vams/contracts';
import { BlobStore, Calling, hasCode, newFileBlobKey, objectRefusal, Store } from '@vams/platform';
import type { Action, Attributes } from '@vams/policy';
import type { PrismaClient } from '../generated/client.js';
import type { JobContext } from './job-context.js';
import { JobFailure } from './job-failure.js';

/**
 * Keeps a job's outputs in an asset. The gateway has checked the submitter's rights, but they may
 * have changed since.
 */
@Injectable()
export class AssetPublisher {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
    @Calling(AssetService) private readonly assets: AssetService,
    @Calling(FileService) private readonly files: FileService,
    @Calling(PublishingService) private readonly publishing: PublishingService,
  ) {}

  async checkCreation(context: JobContext, assetName: string): Promise<void> {
    const asset = { assetName, assetType: 'none' };
    await this.#require(context, ['PUT', 'POST'], asset, `create the asset "${assetName}"`);
  }

  async checkUpdate(context: JobContext, assetId: string): Promise<ResultAsset> {
    const ref = { databaseId: context.databaseId, assetId };
    const { asset } = await this.assets.getAsset({ asset: ref, includeArchived: false });
    const { name, description, type, tags } = asset;
    const attributes = { assetName: name, assetType: type, tags };
    await this.#require(
      context,
      ['GET', 'POST'],
      attributes,
      `add files to the asset "${assetId}"`,
    );
    return { assetId, name, description };
  }

  /** The asset appears with all its files or not at all, and once however often this is tried. */
  async create(context: JobContext, asset: ResultAsset, outputs: JobOutput[]): Promise<void> {
    const { actor, databaseId } = context;
    const files = await this.#copy(context, outputs);
    try {
      const fields = { databaseId, ...asset, distributable: true, tags: [] };
      await this.assets.createAsset({ actor, ...fields, files });
    } catch (error) {
      if (!hasCode(error, 'ASSET_EXISTS')) throw error;
    }
  }

  /** Only the files that differ get a new version, so a second try adds none. */
  async update(context: JobContext, { assetId }: ResultAsset, outputs: JobOutput[]): Promise<void> {
    const { actor, databaseId } = context;
    const asset = { databaseId, assetId };
    const changed: JobOutput[] = [];
    for (const output of outputs) {
      const held = await this.files
        .getFile({ asset, path: output.name })
        .catch((error: unknown) => {
          if (!hasCode(error, 'FILE_NOT_FOUND')) throw error;
        });
      if (held?.file.blob.sha256 !== output.blob.sha256) changed.push(output);
    }
    if (changed.length === 0) return;
    const files = await this.#copy(context, changed);
    await this.publishing.publishFiles({ actor, asset, files, area: FileArea.CONTENT });
  }

  async #copy(context: JobContext, outputs: JobOutput[]): Promise<NewFile[]> {
    const files = outputs.map(({ name: path, contentType, blob }) => {
      return { path, contentType, blob: { ...blob, key: newFileBlobKey() } };
    });
    // Released first, so that the copies are cleared away if they are never published.
    await this.publishing.releaseBlobs({ keys: files.map(({ blob }) => blob.key) });
    for (const [done, { blob }] of files.entries()) {
      context.signal.throwIfAborted();
      context.report({ phase: 'Saving to the asset', done, total: files.length });
      await this.blobs.copy(outputs[done]!.blob.key, blob.key);
    }
    return files;
  }

  async #require(
    { actor, policy, databaseId }: JobContext,
    actions: Action[],
    asset: Attributes,
    deed: string,
  ): Promise<void> {
    for (const action of actions) {
      const decision = policy.decide('asset', action, { databaseId, ...asset });
      if (decision.allowed) continue;
      await this.store.emit(objectRefusal(actor, `asset:${databaseId}`, action, decision));
      throw new JobFailure('FORBIDDEN', [`${actor.userId} may not ${deed} in "${databaseId}"`]);
    }
  }
}
