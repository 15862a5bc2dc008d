import type { Actor, Asset } from '@vams/contracts';
import { type Emit, VamsError } from '@vams/platform';
import { holdDatabase } from '../databases/database-rows.js';
import { requireTags } from '../tags/require-tags.js';
import { action } from './action.js';
import type { Tx } from './asset-rows.js';

type NewAsset = Pick<Asset, 'assetId' | 'name' | 'description' | 'distributable' | 'tags'>;

/** Creates assets, each with its version 0, and gives their keys by their IDs. */
export async function insertAssets(
  tx: Tx,
  emit: Emit,
  { actor, databaseId }: { actor: Actor; databaseId: string },
  assets: NewAsset[],
): Promise<Map<string, bigint>> {
  await holdDatabase(tx, databaseId);
  await requireTags(tx, [...new Set(assets.flatMap(({ tags }) => tags))]);
  const rows = assets.map((asset) => ({ ...asset, tags: [...new Set(asset.tags)] }));
  const made = await tx.$queryRaw<{ assetId: string; key: bigint }[]>`
    WITH made AS (
      INSERT INTO assets (database_id, asset_id, name, description, distributable, tags, created_by)
      SELECT ${databaseId}, new.*, ${actor.userId}
      FROM json_to_recordset(${JSON.stringify(rows)}::text::json)
        AS new ("assetId" text, name text, description text, distributable boolean, tags text[])
      ON CONFLICT DO NOTHING RETURNING key, asset_id, description, created_by
    ), first_version AS (
      INSERT INTO asset_versions (asset_key, number, comment, description, created_by)
      SELECT key, 0, 'Initial version', description, created_by FROM made
    )
    SELECT asset_id AS "assetId", key FROM made`;
  const keys = new Map(made.map(({ assetId, key }) => [assetId, key]));
  const unclaimed = new Set(keys.keys());
  for (const { assetId, name } of assets) {
    if (!unclaimed.delete(assetId)) {
      const message = `Asset "${assetId}" already exists in "${databaseId}"`;
      throw new VamsError('invalid', 'ASSET_EXISTS', message);
    }
    emit(action(actor, 'asset_created', { databaseId, assetId, assetName: name }));
  }
  return keys;
}
