import { FileArea } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { AssetRow, Tx } from '../../assets/asset-rows.js';
import { Prisma } from '../../generated/client.js';
import { fileOrFolder } from '../../publishing/admission.js';
import { check } from '../../publishing/check.js';
import { previewedPath } from '../../publishing/previews.js';
import { ancestors, toFilePath } from '../paths.js';
import { toPlace, within } from '../places.js';
import type { FileRow, Selection } from './selection.js';

export type Transfer = FileRow & { toPath: string; toPreviewOf: string | null };

export interface Destination {
  asset: AssetRow;
  path: string;
  /** Whether an archived file there may become an earlier version of the new one. */
  overArchived: boolean;
}

/** Gives each row its new path, after holding those against the destination's rules and files. */
export async function planTransfers(
  tx: Tx,
  source: Selection,
  destination: Destination,
): Promise<Transfer[]> {
  const renamed = (path: string): string => destination.path + path.slice(source.path.length);
  const transfers = source.rows.map((row) => ({
    ...row,
    toPath: renamed(row.path),
    toPreviewOf: row.previewOf && renamed(row.previewOf),
  }));
  // A longer folder name can take what lies below it past the limit.
  for (const { toPath } of transfers) toPlace(toPath);
  await requireVacant(tx, destination, transfers);

  const { asset } = destination;
  const content = transfers.filter(({ area }) => area === 'content');
  const files = content.filter(({ version }) => version > 0).map(({ toPath: path }) => ({ path }));
  await check(tx, { asset, area: FileArea.CONTENT, files });
  const folders = content.filter(({ version }) => version === 0).map(({ toPath }) => toPath);
  await requireRoomForFolders(tx, asset, folders);
  return transfers;
}

/** The destination is a file or a folder as the source is. */
export function toDestinationPath(source: Selection, typed: string): string {
  if (!source.file) return toPlace(typed).folder;
  const path = toFilePath(typed);
  if (previewedPath(path)) {
    throw new VamsError('invalid', 'FILE_IS_PREVIEW', `"${path}" is the name of a preview`);
  }
  return path;
}

export function requireElsewhere(source: Selection, path: string): void {
  if (source.file ? path !== source.path : !path.startsWith(source.path)) return;
  const message = `The destination "${path}" is, or lies inside, the source "${source.path}"`;
  throw new VamsError('invalid', 'INVALID_DESTINATION', message);
}

/** No name may be both a file's and a folder's, even if one of the two is archived. */
export async function requireRoomForFolders(
  tx: Tx,
  asset: AssetRow,
  folders: string[],
): Promise<void> {
  const names = [...new Set(folders.flatMap(ancestors))];
  const [file] = await tx.$queryRaw<{ path: string }[]>`
    SELECT path FROM files
    WHERE asset_key = ${asset.key} AND area = 'content' AND path = ANY (${names}::text[]) LIMIT 1`;
  if (file) throw fileOrFolder(file.path);
}

async function requireVacant(
  tx: Tx,
  { asset, path, overArchived }: Destination,
  transfers: Transfer[],
): Promise<void> {
  const counted = Prisma.sql`asset_key = ${asset.key} AND (archived_at IS NULL OR ${!overArchived})`;
  const inFolder = path.endsWith('/') ? within(path) : Prisma.sql`false`;
  const [taken] = await tx.$queryRaw<{ path: string; archived: boolean }[]>`
    SELECT ${path}::text AS path, archived_at IS NOT NULL AS archived FROM files
    WHERE ${counted} AND area = 'content' AND ${inFolder}
    UNION ALL
    SELECT path, archived_at IS NOT NULL FROM files WHERE ${counted} AND (area, path) IN (
      SELECT * FROM unnest(${transfers.map(({ area }) => area)}::text[],
        ${transfers.map(({ toPath }) => toPath)}::text[]))
    ORDER BY path, archived LIMIT 1`;
  if (!taken) return;
  const state = taken.archived ? ', archived' : '';
  const message = `The destination "${taken.path}" already exists${state}`;
  throw new VamsError('invalid', 'DESTINATION_EXISTS', message);
}
