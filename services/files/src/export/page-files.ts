import type { ExportFileChoice } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { ENTRY, type EntryRow } from '../files/entry-rows.js';
import type { Member } from './tree.js';

const MAX_FILES = 50_000;

export interface FileRow extends EntryRow {
  key: bigint;
  assetKey: bigint;
  blobKey: string | null;
}

/** The chosen files of as many of the assets, from the first on, as fit in a page. */
export async function fillPage(
  tx: Tx,
  candidates: Member[],
  { folders, archived, onlyPrimary, extensions }: ExportFileChoice,
): Promise<{ members: Member[]; files: FileRow[] }> {
  const keys = candidates.filter(({ visible }) => visible).map(({ key }) => key);
  const files = await tx.$queryRaw<FileRow[]>`
    SELECT files.key, asset_key AS "assetKey", path, blob_key AS "blobKey", ${ENTRY},
      files.version > 0 AND (archived_at IS NOT NULL OR version.id IS DISTINCT FROM (
        SELECT file_version_id FROM asset_version_files
        WHERE asset_key = files.asset_key AND number = asset_version AND path = files.path)) AS differs
    FROM (
      SELECT place, files.*, (SELECT version FROM assets WHERE key = asset.key) AS asset_version
      FROM unnest(${keys}::bigint[]) WITH ORDINALITY AS asset (key, place), LATERAL (
        SELECT * FROM files
        WHERE asset_key = asset.key AND area = 'content' AND preview_of IS NULL
          AND (archived_at IS NULL OR ${archived})
          AND (primary_type IS NOT NULL OR ${!onlyPrimary})
          AND CASE version WHEN 0 THEN ${folders} ELSE ${extensions.length === 0} OR EXISTS (
            SELECT FROM unnest(${extensions}::text[]) AS ending
            WHERE lower(right(path, length(ending))) = ending) END
        ORDER BY path LIMIT ${MAX_FILES + 1}) AS files
      ORDER BY place, path LIMIT ${MAX_FILES + 1}) AS files
    LEFT JOIN file_versions version ON file_key = files.key AND number = files.version
    ORDER BY place, path`;
  const cut = files[MAX_FILES]?.assetKey;
  if (cut === undefined) return { members: candidates, files };

  const fitting = candidates.findIndex(({ key }) => key === cut);
  if (fitting === 0) {
    const message = `Asset "${candidates[0]?.ref.assetId}" has more than ${MAX_FILES} files to export. Choose fewer, such as by their extensions`;
    throw new VamsError('invalid', 'EXPORT_TOO_LARGE', message);
  }
  return {
    members: candidates.slice(0, fitting),
    files: files.filter(({ assetKey }) => assetKey !== cut),
  };
}
