import type { FileContent, FileEntry } from '@vams/contracts';
import { Prisma } from '../generated/client.js';

/** A FileContent, from a row of `file_versions` that is named `version`. */
export const CONTENT = Prisma.raw(`json_build_object('versionId', version.id,
  'contentType', version.content_type, 'size', version.size, 'sha256', version.sha256)`);

/** An EntryRow but for its path, from `files` and `version`. */
export const ENTRY = Prisma.sql`
  coalesce(version.created_at, files.created_at) AS "modifiedAt",
  files.archived_at IS NOT NULL AS archived, files.primary_type AS "primaryType",
  CASE WHEN files.version > 0 THEN ${CONTENT} END AS content,
  (SELECT min(preview.path) FROM files preview
    WHERE preview.asset_key = files.asset_key AND preview.preview_of = files.path
      AND (preview.archived_at IS NULL OR files.archived_at IS NOT NULL)) AS "previewPath"`;

export interface EntryRow {
  path: string;
  modifiedAt: Date;
  archived: boolean;
  primaryType: string | null;
  content: FileContent | null;
  previewPath: string | null;
  differs?: boolean | null;
}

export function toEntry(row: EntryRow): FileEntry {
  return {
    path: row.path,
    modifiedAt: row.modifiedAt,
    archived: row.archived,
    content: row.content ?? undefined,
    primaryType: row.primaryType ?? undefined,
    previewPath: row.previewPath ?? undefined,
    differsFromAssetVersion: row.differs ?? undefined,
  };
}
