import type { AssetRef } from '@vams/contracts';
import { type Transaction, VamsError } from '@vams/platform';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { assetNotFound } from '../not-found.js';

export type Tx = Transaction<PrismaClient>;

/** What the features around an asset need of it. */
export interface AssetRow extends AssetRef {
  key: bigint;
  version: number;
  archived: boolean;
  allowedExtensions: string[];
}

export function findAsset(tx: Tx, ref: AssetRef): Promise<AssetRow> {
  return select(tx, ref, Prisma.empty);
}

/** Changes to one asset, its files, versions and metadata take turns by this lock. */
export async function lockAsset(tx: Tx, ref: AssetRef): Promise<AssetRow> {
  const asset = await select(tx, ref, Prisma.sql`FOR NO KEY UPDATE OF assets`);
  if (asset.archived) {
    throw new VamsError('invalid', 'ASSET_ARCHIVED', `Asset "${ref.assetId}" is archived`);
  }
  return asset;
}

/** Every caller takes the two locks in the same order, so that none can deadlock. */
export async function lockBoth(tx: Tx, a: AssetRef, b: AssetRef): Promise<[AssetRow, AssetRow]> {
  if (`${a.databaseId}/${a.assetId}` <= `${b.databaseId}/${b.assetId}`) {
    return [await lockAsset(tx, a), await lockAsset(tx, b)];
  }
  const second = await lockAsset(tx, b);
  return [await lockAsset(tx, a), second];
}

async function select(tx: Tx, ref: AssetRef, lock: Prisma.Sql): Promise<AssetRow> {
  const [asset] = await tx.$queryRaw<AssetRow[]>`
    SELECT key, database_id AS "databaseId", asset_id AS "assetId", version,
      archived_at IS NOT NULL AS archived, allowed_extensions AS "allowedExtensions"
    FROM assets JOIN databases ON id = database_id
    WHERE database_id = ${ref.databaseId} AND asset_id = ${ref.assetId} ${lock}`;
  if (!asset) throw assetNotFound(ref);
  return asset;
}
