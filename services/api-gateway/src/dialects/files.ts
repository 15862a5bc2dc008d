import type * as wire from '@vams/api';
import type {
  AffectedFiles,
  FileEntry,
  FileRevision,
  ListFileEntriesResponse,
} from '@vams/contracts';

/** The documents call the list `files`, and AWS's client `items`. */
export function toFileList({ entries, nextToken }: ListFileEntriesResponse): wire.FileList {
  const files = entries.map(toFileEntry);
  return { files, items: files, NextToken: nextToken };
}

export function toFileInfo(entry: FileEntry, history: FileRevision[] | undefined): wire.FileInfo {
  const versions = history?.map((revision, index) => ({
    ...toHistoryEntry(revision),
    isLatest: index === 0,
    isArchived: index === 0 && entry.archived,
  }));
  return { ...toFileEntry(entry), versions };
}

export function toFilesChanged(
  verb: string,
  { affected }: { affected: AffectedFiles },
): wire.FilesChanged {
  const message = `File ${verb} successfully`;
  return { success: true, message, affectedFiles: affected.paths, affectedCount: affected.count };
}

export function fileName(path: string): string {
  return path.split('/').findLast(Boolean) ?? '';
}

function toFileEntry({ path, content, previewPath, ...entry }: FileEntry): wire.FileEntry {
  const modified = entry.modifiedAt.toISOString();
  return {
    key: path,
    relativePath: path,
    fileName: fileName(path),
    size: 0,
    ...content,
    etag: content && `"${content.sha256}"`,
    lastModified: modified,
    dateCreatedCurrentVersion: modified,
    storageClass: 'STANDARD',
    isFolder: !content,
    isArchived: entry.archived,
    primaryType: entry.primaryType,
    hasPreview: previewPath !== undefined,
    previewFile: previewPath ?? '',
    currentAssetVersionFileVersionMismatch: entry.differsFromAssetVersion,
  };
}

function toHistoryEntry({
  content: { versionId, size, sha256 },
  createdBy,
  createdAt,
  assetVersions,
}: FileRevision): Omit<wire.FileHistoryEntry, 'isLatest' | 'isArchived'> {
  return {
    versionId,
    lastModified: createdAt.toISOString(),
    createdBy,
    size,
    sha256,
    etag: `"${sha256}"`,
    assetVersionIds: assetVersions.map(({ number, alias }) => ({
      id: String(number),
      label: alias ? `v${number} (${alias})` : `v${number}`,
    })),
  };
}
