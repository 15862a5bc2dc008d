import type { AssetVersion, AssetVersionSummary } from '@vams/sdk';
import { fieldLines } from '../../terminal/fields.js';
import { type Columns, formatSize, table } from '../../terminal/text.js';

export const VERSION_COLUMNS: Columns<AssetVersionSummary> = {
  VERSION: (version) => version.Version,
  ALIAS: (version) => version.versionAlias ?? '',
  STATUS: ({ isCurrent, isArchived }) => (isCurrent ? 'current' : isArchived ? 'archived' : ''),
  FILES: (version) => version.fileCount,
  CREATED: (version) => version.DateModified,
  BY: (version) => version.createdBy,
  COMMENT: (version) => version.Comment,
};

export function versionLines({ files, versionedMetadata, ...version }: AssetVersion): string[] {
  return [
    ...fieldLines({
      Version: version.assetVersionId,
      Alias: version.versionAlias,
      Comment: version.comment,
      Created: `${version.dateCreated} by ${version.createdBy}`,
      Archived: version.isArchived,
    }),
    ...section(files, {
      FILE: (file) => file.relativeKey,
      SIZE: ({ size }) => (size === undefined ? '' : formatSize(size)),
      'FILE VERSION': (file) => file.versionId,
      NOW: (file) =>
        file.isPermanentlyDeleted ? 'deleted' : file.isLatestVersionArchived ? 'archived' : '',
    }),
    ...section(versionedMetadata, {
      PATH: (entry) => entry.filePath,
      KIND: (entry) => entry.type,
      KEY: (entry) => entry.metadataKey,
      VALUE: (entry) => entry.metadataValue,
    }),
  ];
}

function section<Row>(rows: Row[], columns: Columns<Row>): string[] {
  return rows.length > 0 ? ['', ...table(rows, columns)] : [];
}
