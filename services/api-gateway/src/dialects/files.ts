import type * as wire from '@vams/api';
import type { AssetFile, ListFilesResponse } from '@vams/contracts';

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
