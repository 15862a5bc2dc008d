import type * as wire from '@vams/api';
import type { Actor, Asset, CreateDatabaseRequest, Database } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { BUCKET } from './common.js';

export function fromCreateDatabase(actor: Actor, body: wire.CreateDatabase): CreateDatabaseRequest {
  if (body.defaultBucketId && body.defaultBucketId !== BUCKET.bucketId) {
    const message = `The bucket "${body.defaultBucketId}" was not found; GET /buckets lists them`;
    throw new VamsError('invalid', 'BUCKET_NOT_FOUND', message);
  }
  const extensions = body.restrictFileUploadsToExtensions
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((extension) => extension.replace(/^\*?\.?/, '.'));
  return {
    actor,
    id: body.databaseId,
    description: body.description,
    allowedExtensions: extensions.includes('.all') ? [] : extensions,
    restrictMetadataToSchemas: body.restrictMetadataOutsideSchemas,
  };
}

export function toDatabase(database: Database): wire.Database {
  return {
    databaseId: database.id,
    description: database.description,
    dateCreated: database.createdAt.toISOString(),
    assetCount: database.assetCount,
    defaultBucketId: BUCKET.bucketId,
    bucketName: BUCKET.bucketName,
    baseAssetsPrefix: BUCKET.baseAssetsPrefix,
    restrictMetadataOutsideSchemas: database.restrictMetadataToSchemas,
    restrictFileUploadsToExtensions: database.allowedExtensions.join(','),
  };
}

export function toAsset(asset: Asset): wire.Asset {
  return {
    databaseId: asset.databaseId,
    assetId: asset.assetId,
    assetName: asset.name,
    description: asset.description,
    isDistributable: asset.distributable,
    tags: asset.tags,
    assetType: asset.type,
    status: 'active',
    bucketId: BUCKET.bucketId,
    bucketName: BUCKET.bucketName,
    assetLocation: { Key: `${asset.assetId}/` },
    createdBy: asset.createdBy,
    dateCreated: asset.createdAt.toISOString(),
    dateModified: asset.updatedAt.toISOString(),
  };
}
