import type * as wire from '@vams/api';
import type { GetAssetVersionResponse, ListAssetVersionsResponse } from '@vams/contracts';
import { toCurrentVersion } from './catalogue.js';
import { operation } from './common.js';

/** In versions alone, AWS spells a file's path without its first slash. */
function toRelativeKey(path: string): string {
  return path.slice(1);
}

const PARTICIPLES = {
  create: 'created',
  revert: 'reverted',
  update: 'updated',
  archive: 'archived',
  unarchive: 'unarchived',
};

export function toVersionOperation(
  verb: keyof typeof PARTICIPLES,
  assetId: string,
  { number, skippedPaths = [] }: { number: number; skippedPaths?: string[] },
): wire.AssetVersionOperation {
  return {
    ...operation(verb, `Asset version ${PARTICIPLES[verb]} successfully`),
    assetId,
    assetVersionId: String(number),
    skippedFiles: skippedPaths.length > 0 ? skippedPaths.map(toRelativeKey) : undefined,
  };
}

export function toVersionList({
  versions,
  nextToken,
}: ListAssetVersionsResponse): wire.AssetVersionList {
  return {
    versions: versions.map(({ version, current, fileCount }) => ({
      ...toCurrentVersion(version),
      isCurrent: current,
      isArchived: version.archived,
      fileCount,
    })),
    NextToken: nextToken,
  };
}

export function toAssetVersion(
  assetId: string,
  { version, files, metadata }: GetAssetVersionResponse,
): wire.AssetVersion {
  return {
    assetId,
    assetVersionId: String(version.number),
    dateCreated: version.createdAt.toISOString(),
    createdBy: version.createdBy,
    comment: version.comment,
    versionAlias: version.alias,
    isArchived: version.archived,
    files: files.map(({ path, versionId, content }) => ({
      relativeKey: toRelativeKey(path),
      versionId,
      size: content?.size,
      lastModified: content?.createdAt.toISOString(),
      etag: content && `"${content.sha256}"`,
      isPermanentlyDeleted: !content,
      isLatestVersionArchived: content?.archived ?? false,
    })),
    versionedMetadata: metadata.map(({ path, attribute, name, value, type }) => ({
      type: attribute ? 'attribute' : 'metadata',
      filePath: path,
      metadataKey: name,
      metadataValue: value,
      metadataValueType: type,
    })),
  };
}
