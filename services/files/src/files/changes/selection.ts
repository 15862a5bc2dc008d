import { VamsError } from '@vams/platform';
import type { AssetRow, Tx } from '../../assets/asset-rows.js';
import { Prisma } from '../../generated/client.js';
import { fileNotFound, toPlace, within } from '../places.js';

export interface FileRow {
  key: bigint;
  area: string;
  path: string;
  version: number;
  previewOf: string | null;
  archived: boolean;
}

/** A file with its previews and auxiliary files, or a folder with all that it holds. */
export interface Selection {
  /** The paths of all the rows begin with this one. A folder's ends with a slash. */
  path: string;
  /** Absent for a folder. */
  file?: FileRow;
  rows: FileRow[];
  archived: boolean;
}

export async function select(
  tx: Tx,
  asset: AssetRow,
  typed: string,
  ifMissing?: 'invalid',
): Promise<Selection> {
  const { file: path = null, folder } = toPlace(typed);
  const rows = await tx.$queryRaw<FileRow[]>`
    SELECT key, area, path, version, preview_of AS "previewOf", archived_at IS NOT NULL AS archived
    FROM files
    WHERE asset_key = ${asset.key} AND (area = 'content' AND path = ${path} OR preview_of = ${path}
      OR area IN ('content', 'auxiliary') AND ${within(folder)})
    ORDER BY path`;
  const file = rows.find((row) => row.path === path);
  if (file?.previewOf) {
    const message = `"${file.path}" is a preview, and changes only with "${file.previewOf}"`;
    throw new VamsError('invalid', 'FILE_IS_PREVIEW', message);
  }
  if (file) return { path: file.path, file, rows, archived: file.archived };

  const below = rows.filter((row) => row.path.startsWith(folder));
  const content = below.filter(({ area }) => area === 'content');
  if (content.length === 0) throw fileNotFound(path ?? folder, ifMissing);
  return { path: folder, rows: below, archived: content.every(({ archived }) => archived) };
}

export function requireActive({ path, archived }: Selection): void {
  if (archived) throw new VamsError('invalid', 'FILE_ARCHIVED', `"${path}" is already archived`);
}

export function requireFile({ path, file }: Selection): FileRow {
  if (file) return file;
  throw new VamsError('invalid', 'INVALID_PATH', `The path "${path}" names a folder, not a file`);
}

/** One parameter however many rows there are, where Prisma's `in` would take one for each. */
export function keysOf(rows: FileRow[]): Prisma.Sql {
  return Prisma.sql`${rows.map(({ key }) => String(key))}::bigint[]`;
}
