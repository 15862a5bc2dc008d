import type { Asset, AssetDetails, AssetRef, AssetVersion } from '@vams/contracts';
import {
  type Asset as AssetModel,
  type AssetVersion as VersionModel,
  Prisma,
} from '../generated/client.js';
import type { Tx } from './asset-rows.js';

export type StoredAsset = Omit<AssetModel, 'version'>;

export const ASSET_COLUMNS = Prisma.raw(`assets.key, assets.database_id AS "databaseId",
  assets.asset_id AS "assetId", assets.name, assets.description, assets.distributable, assets.tags,
  assets.type, assets.created_by AS "createdBy", assets.created_at AS "createdAt",
  assets.updated_at AS "updatedAt", assets.archived_at AS "archivedAt",
  assets.archived_by AS "archivedBy", assets.archived_reason AS "archivedReason"`);

export function isAsset({ databaseId, assetId }: AssetRef): Prisma.Sql {
  return Prisma.sql`assets.database_id = ${databaseId} AND assets.asset_id = ${assetId}`;
}

export function unlessArchived(includeArchived: boolean): Prisma.Sql {
  return includeArchived ? Prisma.empty : Prisma.sql`AND assets.archived_at IS NULL`;
}

export function toAsset({
  key: _key,
  archivedAt,
  archivedBy,
  archivedReason,
  ...asset
}: StoredAsset): Asset {
  if (!archivedAt) return asset;
  const archival = {
    archivedAt,
    archivedBy: archivedBy ?? '',
    reason: archivedReason ?? undefined,
  };
  return { ...asset, archival };
}

export function toAssetVersion({ assetKey: _key, alias, ...version }: VersionModel): AssetVersion {
  return { ...version, alias: alias ?? undefined };
}

interface DetailsRow extends StoredAsset {
  current: Omit<VersionModel, 'createdAt'>;
  currentSince: Date;
  previewPath: string | null;
}

/** The assets that meet a condition, oldest first. */
export async function selectDetails(
  tx: Tx,
  condition: Prisma.Sql,
  limit: number,
): Promise<{ key: bigint; details: AssetDetails }[]> {
  const rows = await tx.$queryRaw<DetailsRow[]>`
    SELECT ${ASSET_COLUMNS}, current.created_at AS "currentSince",
      json_build_object('number', number, 'comment', comment, 'alias', alias, 'archived', archived,
        'description', current.description, 'createdBy', current.created_by) AS current,
      (SELECT path FROM files WHERE asset_key = assets.key AND area = 'asset-preview' LIMIT 1)
        AS "previewPath"
    FROM (SELECT * FROM assets WHERE ${condition} ORDER BY key LIMIT ${limit}) AS assets
    JOIN asset_versions current ON asset_key = assets.key AND number = assets.version
    ORDER BY assets.key`;
  return rows.map(({ current, currentSince, previewPath, ...asset }) => ({
    key: asset.key,
    details: {
      asset: toAsset(asset),
      currentVersion: toAssetVersion({ ...current, createdAt: currentSince }),
      previewPath: previewPath ?? undefined,
    },
  }));
}
