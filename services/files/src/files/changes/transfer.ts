import type {
  CopyFilesRequest,
  CopyFilesResponse,
  MoveFilesRequest,
  MoveFilesResponse,
} from '@vams/contracts';
import { lockAsset, lockBoth, type Tx } from '../../assets/asset-rows.js';
import { Prisma } from '../../generated/client.js';
import { refreshAssetType } from '../asset-type.js';
import {
  planTransfers,
  requireElsewhere,
  toDestinationPath,
  type Transfer,
} from './destination.js';
import { affectedBy, type Outcome } from './outcome.js';
import { keysOf, requireActive, select } from './selection.js';

/** Rows keep their keys, so history and metadata stay with them. */
export async function move(tx: Tx, request: MoveFilesRequest): Promise<Outcome<MoveFilesResponse>> {
  const asset = await lockAsset(tx, request.asset);
  const source = await select(tx, asset, request.path, 'invalid');
  requireActive(source);
  const path = toDestinationPath(source, request.toPath);
  requireElsewhere(source, path);
  const transfers = await planTransfers(tx, source, { asset, path, overArchived: false });

  await dropReplacedPreviews(tx, asset.key, transfers);
  await tx.$executeRaw`
    UPDATE files SET path = to_path, preview_of = to_preview_of
    FROM ${tableOf(transfers)} WHERE key = from_key`;
  await refreshAssetType(tx, asset.key);
  const affected = affectedBy(transfers, (row) => [row.path, row.toPath]);
  const details = { sourcePath: source.path, destinationPath: path, count: affected.count };
  return { response: { affected }, details };
}

/** A copy has the source's current version, which shares its blob, and the source's metadata. */
export async function copy(tx: Tx, request: CopyFilesRequest): Promise<Outcome<CopyFilesResponse>> {
  const [from, asset] = await lockBoth(tx, request.asset, request.toAsset);
  const source = await select(tx, from, request.path, 'invalid');
  requireActive(source);
  const path = toDestinationPath(source, request.toPath);
  if (from.key === asset.key) requireElsewhere(source, path);
  const active = { ...source, rows: source.rows.filter(({ archived }) => !archived) };
  const transfers = await planTransfers(tx, active, { asset, path, overArchived: true });

  await dropReplacedPreviews(tx, asset.key, transfers);
  await tx.$executeRaw`
    WITH source AS (
      SELECT from_key, area, version, preview_basis, to_path, to_preview_of
      FROM ${tableOf(transfers)} JOIN files ON key = from_key
    ), file AS (
      INSERT INTO files (asset_key, area, path, version, preview_of, preview_basis)
      SELECT ${asset.key}, area, to_path, least(version, 1), to_preview_of, preview_basis
      FROM source
      ON CONFLICT (asset_key, area, path)
        DO UPDATE SET version = files.version + excluded.version, archived_at = NULL
      RETURNING key, area, path, version
    ), pair AS (
      -- Grouped, not joined: the planner cannot size these two, and might compare all with all.
      SELECT max(from_key) AS from_key, max(from_number) AS from_number,
        max(to_key) AS to_key, max(to_number) AS to_number
      FROM (
        SELECT area, to_path, from_key, version, NULL, NULL FROM source
        UNION ALL SELECT area, path, NULL, NULL, key, version FROM file
      ) AS half (area, path, from_key, from_number, to_key, to_number)
      GROUP BY area, path
    ), versions AS (
      INSERT INTO file_versions
        (file_key, number, blob_key, size, sha256, content_type, generated, created_by)
      SELECT to_key, to_number, blob_key, size, sha256, content_type, generated,
        ${request.actor.userId}
      FROM pair JOIN file_versions ON file_key = from_key AND number = from_number
    )
    INSERT INTO metadata (file_key, kind, name, value, type)
    SELECT to_key, kind, name, value, type FROM pair JOIN metadata ON file_key = from_key
    ON CONFLICT (file_key, kind, name) WHERE file_key IS NOT NULL
      DO UPDATE SET value = excluded.value, type = excluded.type`;
  await refreshAssetType(tx, asset.key);
  const affected = affectedBy(transfers, ({ toPath }) => toPath);
  const details = {
    sourcePath: source.path,
    destinationDatabaseId: asset.databaseId,
    destinationAssetId: asset.assetId,
    destinationPath: path,
    count: affected.count,
  };
  return { response: { affected }, details };
}

/** A file has one preview, and another may be waiting at the destination, orphaned or archived. */
async function dropReplacedPreviews(
  tx: Tx,
  assetKey: bigint,
  transfers: Transfer[],
): Promise<void> {
  const previews = transfers.filter(({ previewOf }) => previewOf);
  if (previews.length === 0) return;
  await tx.$executeRaw`
    DELETE FROM files USING ${tableOf(previews)}
    WHERE asset_key = ${assetKey} AND preview_of = to_preview_of AND path <> to_path`;
}

function tableOf(transfers: Transfer[]): Prisma.Sql {
  return Prisma.sql`unnest(${keysOf(transfers)}, ${transfers.map(({ toPath }) => toPath)}::text[],
    ${transfers.map(({ toPreviewOf }) => toPreviewOf)}::text[])
    AS transfer (from_key, to_path, to_preview_of)`;
}
