import type * as wire from '@vams/api';
import type {
  Actor,
  AssetDetails,
  AssetVersion,
  CreateDatabaseRequest,
  Database,
  UpdateDatabaseRequest,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { BUCKET } from './common.js';

export function fromCreateDatabase(actor: Actor, body: wire.CreateDatabase): CreateDatabaseRequest {
  requireBucket(body.defaultBucketId);
  return {
    actor,
    id: body.databaseId,
    description: body.description,
    allowedExtensions: fromExtensionList(body.restrictFileUploadsToExtensions),
    restrictMetadataToSchemas: body.restrictMetadataOutsideSchemas,
  };
}

export function fromUpdateDatabase(
  actor: Actor,
  id: string,
  body: wire.UpdateDatabase,
): UpdateDatabaseRequest {
  requireBucket(body.defaultBucketId);
  const list = body.restrictFileUploadsToExtensions;
  return {
    actor,
    id,
    description: body.description,
    allowedExtensions: list === undefined ? undefined : { extensions: fromExtensionList(list) },
    restrictMetadataToSchemas: body.restrictMetadataOutsideSchemas,
  };
}

function requireBucket(id: string | undefined): void {
  if (!id || id === BUCKET.bucketId) return;
  const message = `The bucket "${id}" was not found; GET /buckets lists them`;
  throw new VamsError('invalid', 'BUCKET_NOT_FOUND', message);
}

export function fromExtensionList(list: string): string[] {
  const extensions = list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(fromExtension);
  return extensions.includes('.all') ? [] : extensions;
}

/** `GLB`, `.glb` and `*.glb` are one extension. */
export function fromExtension(typed: string): string {
  return typed.toLowerCase().replace(/^\*?\.?/, '.');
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
    dateDeleted: database.deletedAt?.toISOString(),
  };
}

export function toAsset({ asset, currentVersion, previewPath }: AssetDetails): wire.Asset {
  return {
    databaseId: asset.databaseId,
    assetId: asset.assetId,
    assetName: asset.name,
    description: asset.description,
    isDistributable: asset.distributable,
    tags: asset.tags,
    assetType: asset.type,
    status: asset.archival ? 'archived' : 'active',
    bucketId: BUCKET.bucketId,
    bucketName: BUCKET.bucketName,
    currentVersion: toCurrentVersion(currentVersion),
    assetLocation: { Key: `${asset.assetId}/` },
    previewLocation: previewPath ? { Key: `previews/${asset.assetId}${previewPath}` } : undefined,
    createdBy: asset.createdBy,
    dateCreated: asset.createdAt.toISOString(),
    dateModified: asset.updatedAt.toISOString(),
    archivedAt: asset.archival?.archivedAt.toISOString(),
    archivedBy: asset.archival?.archivedBy,
    archivedReason: asset.archival?.reason,
  };
}

export function toCurrentVersion(version: AssetVersion): wire.CurrentVersion {
  return {
    Version: String(version.number),
    DateModified: version.createdAt.toISOString(),
    Comment: version.comment,
    description: version.description,
    createdBy: version.createdBy,
    versionAlias: version.alias,
  };
}
