import { FileArea } from '@vams/contracts';
import type { AssetRow, Tx } from '../assets/asset-rows.js';
import { refreshAssetType } from '../files/asset-type.js';
import { Prisma } from '../generated/client.js';
import { chooseAssetPreview } from '../previews/asset-preview.js';
import { check } from '../publishing/check.js';
import type { VersionKey } from './snapshot.js';

/** What the workers found in a file follows its bytes, not a version's metadata. */
const IS_FACT = Prisma.sql`(kind = 'attribute' AND starts_with(name, 'vams_'))`;

/**
 * Defines `held`, the files of a version, each with the `source` row that has its bytes and the
 * `target` row that is at its path now, if any. MATERIALIZED and OFFSET 0 hold the planner to index
 * look-ups: it would otherwise scan all files once for each that has moved.
 */
function heldFiles({ assetKey, number }: VersionKey): Prisma.Sql {
  return Prisma.sql`held AS MATERIALIZED (
    SELECT held.path, old.*, target.key AS target, target.version AS target_version
    FROM asset_version_files held
    LEFT JOIN LATERAL (
      SELECT file_key AS source, blob_key, size, sha256, content_type
      FROM file_versions WHERE id = file_version_id OFFSET 0) AS old ON true
    LEFT JOIN LATERAL (
      SELECT key, version FROM files
      WHERE asset_key = held.asset_key AND area = 'content' AND path = held.path
      OFFSET 0) AS target ON true
    WHERE asset_key = ${assetKey} AND number = ${number})`;
}

/** Gives the asset the files of a version. Gives the paths that are lost, and left as they are. */
export async function restoreFiles(
  tx: Tx,
  asset: AssetRow,
  number: number,
  userId: string,
): Promise<string[]> {
  const version = { assetKey: asset.key, number };
  const gone = await tx.$queryRaw<{ path: string; lost: boolean }[]>`
    WITH ${heldFiles(version)}
    SELECT path, source IS NULL AS lost FROM held
    WHERE source IS NULL OR target IS NULL ORDER BY path`;
  const moved = gone.filter(({ lost }) => !lost);
  if (moved.length > 0) {
    await check(tx, { asset, area: FileArea.CONTENT, files: moved });
    await recreateMoved(tx, version, userId);
  }
  await restoreContent(tx, version, userId);
  await archiveOthers(tx, version);
  await unarchiveHeld(tx, version);
  await refreshAssetType(tx, asset.key);
  await chooseAssetPreview(tx, asset.key);
  return gone.filter(({ lost }) => lost).map(({ path }) => path);
}

/** A file that has moved gets a row at its old path, with its type, metadata and preview. */
async function recreateMoved(tx: Tx, version: VersionKey, userId: string): Promise<void> {
  const { assetKey } = version;
  await tx.$executeRaw`
    WITH ${heldFiles(version)}, moved AS (
      SELECT nextval(pg_get_serial_sequence('files', 'key')) AS key, held.path, source,
        files.path AS source_path, primary_type
      FROM held JOIN files ON files.key = source WHERE target IS NULL
    ), preview AS (
      SELECT nextval(pg_get_serial_sequence('files', 'key')) AS key, moved.path AS base,
        moved.path || substr(old.path, length(source_path) + 1) AS path,
        blob_key, size, sha256, content_type, generated
      FROM moved, LATERAL (
        SELECT * FROM files JOIN file_versions ON file_key = key AND number = version
        WHERE asset_key = ${assetKey} AND preview_of = source_path LIMIT 1) AS old
      WHERE NOT EXISTS (
        SELECT FROM files WHERE asset_key = ${assetKey} AND preview_of = moved.path OFFSET 0)
    ), new_files AS (
      INSERT INTO files (key, asset_key, path, version, primary_type, preview_of)
      SELECT key, ${assetKey}::bigint, path, 0, primary_type, NULL FROM moved
      UNION ALL SELECT key, ${assetKey}::bigint, path, 1, NULL, base FROM preview
    ), preview_versions AS (
      INSERT INTO file_versions
        (file_key, number, blob_key, size, sha256, content_type, generated, created_by)
      SELECT key, 1, blob_key, size, sha256, content_type, generated, ${userId} FROM preview
    )
    INSERT INTO metadata (file_key, kind, name, value, type)
    SELECT moved.key, kind, name, value, type FROM moved JOIN metadata ON file_key = source`;
}

/** Each file whose bytes differ gets a new version that points at the old blob. */
async function restoreContent(tx: Tx, version: VersionKey, userId: string): Promise<void> {
  await tx.$executeRaw`
    WITH ${heldFiles(version)}, changed AS (
      UPDATE files SET version = version + 1 FROM held
      WHERE key = target AND source IS NOT NULL AND blob_key IS DISTINCT FROM (
        SELECT blob_key FROM file_versions WHERE file_key = target AND number = target_version)
      RETURNING key, version, blob_key, size, sha256, content_type
    )
    INSERT INTO file_versions (file_key, number, blob_key, size, sha256, content_type, created_by)
    SELECT *, ${userId} FROM changed`;
}

async function archiveOthers(tx: Tx, { assetKey, number }: VersionKey): Promise<void> {
  await tx.$executeRaw`
    UPDATE files SET archived_at = now()
    WHERE asset_key = ${assetKey} AND area = 'content' AND version > 0 AND archived_at IS NULL
      AND NOT EXISTS (
        SELECT FROM asset_version_files
        WHERE asset_key = ${assetKey} AND number = ${number}
          AND path = coalesce(files.preview_of, files.path) OFFSET 0)`;
}

/** With their previews, and the folders around them. "0" is the character after "/". */
async function unarchiveHeld(tx: Tx, { assetKey, number }: VersionKey): Promise<void> {
  await tx.$executeRaw`
    UPDATE files SET archived_at = NULL
    WHERE asset_key = ${assetKey} AND area = 'content' AND archived_at IS NOT NULL AND EXISTS (
      SELECT FROM asset_version_files held JOIN file_versions ON id = file_version_id
      WHERE asset_key = ${assetKey} AND held.number = ${number}
        AND path BETWEEN coalesce(files.preview_of, files.path) AND CASE files.version
          WHEN 0 THEN left(files.path, -1) || '0' ELSE coalesce(files.preview_of, files.path) END
        AND (files.version > 0 OR starts_with(path, files.path))
      OFFSET 0)`;
}

/** Replaces the metadata of the asset, and of the files that were restored. */
export async function restoreMetadata(tx: Tx, version: VersionKey): Promise<void> {
  const { assetKey, number } = version;
  await tx.metadata.deleteMany({ where: { assetKey } });
  await tx.$executeRaw`
    WITH ${heldFiles(version)}
    DELETE FROM metadata USING held
    WHERE file_key = target AND source IS NOT NULL AND NOT ${IS_FACT}`;
  await tx.$executeRaw`
    WITH ${heldFiles(version)}
    INSERT INTO metadata (asset_key, file_key, kind, name, value, type)
    SELECT owner.asset_key, file_key, kind, name, value, type FROM (
      SELECT '/' AS path, ${assetKey}::bigint AS asset_key, NULL::bigint AS file_key
      UNION ALL SELECT path, NULL, target FROM held WHERE source IS NOT NULL
    ) AS owner, LATERAL (
      SELECT * FROM asset_version_metadata
      WHERE asset_key = ${assetKey} AND number = ${number} AND path = owner.path
        AND NOT ${IS_FACT} OFFSET 0) AS old`;
}
