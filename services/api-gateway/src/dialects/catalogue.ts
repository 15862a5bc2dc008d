import type * as wire from '@vams/api';
import type {
  Actor,
  Asset,
  AssetFile,
  CreateDatabaseRequest,
  Database,
  ListFilesResponse,
} from '@vams/contracts';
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

/** The documents call the list `files`, and AWS's client `items`. */
export function toFileList({ files, nextToken }: ListFilesResponse): wire.FileList {
  const entries = files.map(toFileEntry);
  return { files: entries, items: entries, NextToken: nextToken };
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function toFileEntry({ path, blob, contentType, versionId, createdAt }: AssetFile): wire.FileEntry {
  return {
    key: path,
    relativePath: path,
    fileName: fileName(path),
    size: blob.size,
    contentType,
    sha256: blob.sha256,
    etag: `"${blob.sha256}"`,
    versionId,
    lastModified: createdAt.toISOString(),
    dateCreatedCurrentVersion: createdAt.toISOString(),
    storageClass: 'STANDARD',
    isFolder: false,
    isArchived: false,
    hasPreview: false,
    previewFile: '',
  };
}
