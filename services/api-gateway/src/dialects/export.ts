import type * as wire from '@vams/api';
import {
  type AssetRef,
  type ExportAssetsRequest,
  type ExportAssetsResponse,
  ExportDepth,
  type ExportedAsset,
  type ExportedFile,
  type ExportedLink,
  type ExportedMetadata,
} from '@vams/contracts';
import { fromExtension } from './catalogue.js';
import { BUCKET } from './common.js';
import { fileName } from './files.js';

export type SignedUrls = Map<ExportedFile, { url: string; lifetimeSeconds: number }>;

export function fromExportRequest(
  body: wire.ExportRequest,
): Omit<ExportAssetsRequest, 'root' | 'filter'> {
  const below = body.fetchEntireChildrenSubtrees ? ExportDepth.DESCENDANTS : ExportDepth.CHILDREN;
  return {
    page: { size: body.maxAssets, token: body.startingToken || undefined },
    depth: body.fetchAssetRelationships ? below : ExportDepth.ROOT,
    parentLinks: body.includeParentRelationships,
    files: {
      folders: body.includeFolderFiles,
      archived: body.includeArchivedFiles,
      onlyPrimary: body.includeOnlyPrimaryTypeFiles,
      extensions: (body.fileExtensions ?? []).map(fromExtension),
    },
    metadata: {
      ofAssets: body.includeAssetMetadata,
      ofFiles: body.includeFileMetadata,
      ofLinks: body.includeAssetLinkMetadata,
    },
  };
}

export function toExportPage(
  root: AssetRef,
  page: ExportAssetsResponse,
  urls: SignedUrls,
): wire.ExportPage {
  return {
    assets: page.assets.map((asset) => toAsset(root, asset, urls)),
    relationships: page.links.map(toRelationship),
    totalAssetsInTree: page.totalAssets,
    assetsInThisPage: page.assets.length,
    NextToken: page.nextToken,
  };
}

function toAsset(
  root: AssetRef,
  { ref: { databaseId, assetId }, details, metadata, files }: ExportedAsset,
  urls: SignedUrls,
): wire.ExportedAsset | wire.MaskedAsset {
  // AWS's combiner reads `assetid` of every entry.
  if (!details) return { unauthorizedAsset: true, databaseId, assetId, assetid: assetId };
  const { asset, currentVersion } = details;
  return {
    is_root_lookup_asset: databaseId === root.databaseId && assetId === root.assetId,
    id: assetId,
    databaseid: databaseId,
    assetid: assetId,
    assetname: asset.name,
    assettype: asset.type,
    bucketid: BUCKET.bucketId,
    bucketname: BUCKET.bucketName,
    bucketprefix: BUCKET.baseAssetsPrefix,
    description: asset.description,
    isdistributable: asset.distributable,
    tags: asset.tags,
    asset_version_id: String(currentVersion.number),
    asset_version_createdate: currentVersion.createdAt.toISOString(),
    asset_version_comment: currentVersion.comment,
    archived: asset.archival !== undefined,
    metadata: toMetadata(metadata),
    files: files.map((file) => toFile(assetId, file, urls)),
  };
}

function toFile(assetId: string, file: ExportedFile, urls: SignedUrls): wire.ExportedFile {
  const { entry, metadata } = file;
  const { path, content } = entry;
  return {
    fileName: fileName(path.replace(/\/$/, '')),
    // AWS's client saves a file under its asset's ID, and finds it again by this key.
    key: assetId + path,
    relativePath: path,
    isFolder: !content,
    size: content?.size,
    sha256: content?.sha256,
    dateCreatedCurrentVersion: entry.modifiedAt.toISOString(),
    versionId: content?.versionId,
    storageClass: 'STANDARD',
    isArchived: entry.archived,
    currentAssetVersionFileVersionMismatch: entry.differsFromAssetVersion ?? false,
    primaryType: entry.primaryType,
    previewFile: entry.previewPath ?? '',
    metadata: toMetadata(metadata.filter(({ attribute }) => !attribute)),
    attributes: toMetadata(metadata.filter(({ attribute }) => attribute)),
    presignedFileDownloadUrl: urls.get(file)?.url,
    presignedFileDownloadExpiresIn: urls.get(file)?.lifetimeSeconds,
  };
}

function toRelationship({
  id,
  parent,
  child,
  alias,
  metadata,
}: ExportedLink): wire.ExportedRelationship {
  return {
    parentAssetId: parent.assetId,
    parentAssetDatabaseId: parent.databaseId,
    childAssetId: child.assetId,
    childAssetDatabaseId: child.databaseId,
    assetLinkType: 'parentChild',
    assetLinkId: id,
    assetLinkAliasId: alias,
    metadata: toMetadata(metadata),
  };
}

function toMetadata(entries: ExportedMetadata[]): wire.ExportedMetadata {
  return Object.fromEntries(
    entries.map(({ name, type, value }) => [name, { valueType: type, value }]),
  );
}
