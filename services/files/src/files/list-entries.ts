import type { ListFileEntriesRequest, ListFileEntriesResponse } from '@vams/contracts';
import { readPageToken, toPage } from '@vams/platform';
import { type AssetRow, findAsset, type Tx } from '../assets/asset-rows.js';
import { Prisma } from '../generated/client.js';
import { chooseAssetVersion } from './asset-version-choice.js';
import { ENTRY, type EntryRow, toEntry } from './entry-rows.js';
import { respell } from './paths.js';
import { TokenText } from './places.js';

export async function listEntries(
  tx: Tx,
  request: ListFileEntriesRequest,
): Promise<ListFileEntriesResponse> {
  const { prefix = '', includeArchived, assetVersion, page } = request;
  const after = readPageToken(page, TokenText) ?? '';
  const asset = await findAsset(tx, request.asset);
  const source = assetVersion
    ? heldBy(asset, await chooseAssetVersion(tx, asset, assetVersion))
    : current(asset, includeArchived);
  const differs = request.compareWithAssetVersion
    ? Prisma.sql`version.id <> coalesce((
        SELECT file_version_id FROM asset_version_files
        WHERE asset_key = ${asset.key} AND number = ${asset.version} AND path = listed.path),
        '00000000-0000-0000-0000-000000000000')`
    : Prisma.sql`NULL::boolean`;
  // The page is cut first, in index order, so that only its own rows are looked into.
  const found = await tx.$queryRaw<EntryRow[]>`
    SELECT listed.path, ${ENTRY}, ${differs} AS differs
    FROM (
      SELECT * FROM (${source}) AS source
      WHERE starts_with(path, ${respell(prefix)}) AND path > ${after}
      ORDER BY path LIMIT ${page.size + 1}) AS listed
    JOIN files ON files.key = listed.file_key
    LEFT JOIN file_versions version USING (file_key, number)
    ORDER BY listed.path`;
  const { rows, nextToken } = toPage(found, page, ({ path }) => path);
  return { entries: rows.map(toEntry), nextToken };
}

function current({ key }: AssetRow, includeArchived: boolean): Prisma.Sql {
  return Prisma.sql`
    SELECT path, key AS file_key, version AS number FROM files
    WHERE asset_key = ${key} AND area = 'content' AND preview_of IS NULL
      AND (archived_at IS NULL OR ${includeArchived})`;
}

function heldBy({ key }: AssetRow, assetVersion: number): Prisma.Sql {
  return Prisma.sql`
    SELECT held.path, file_key, file_versions.number FROM asset_version_files held
    JOIN file_versions ON id = file_version_id
    JOIN files ON files.key = file_key AND preview_of IS NULL
    WHERE held.asset_key = ${key} AND held.number = ${assetVersion}`;
}
