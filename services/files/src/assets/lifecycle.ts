import { isDeepStrictEqual } from 'node:util';
import type {
  ArchiveAssetRequest,
  AssetRef,
  DeleteAssetRequest,
  UnarchiveAssetRequest,
  UpdateAssetRequest,
} from '@vams/contracts';
import { type Emit, VamsError } from '@vams/platform';
import { holdDatabase } from '../databases/database-rows.js';
import { assetNotFound } from '../not-found.js';
import { requireTags, requireTagTypes } from '../tags/require-tags.js';
import { filesChanged } from '../previews/changed-files.js';
import { action } from './action.js';
import { ASSET_COLUMNS, isAsset, type StoredAsset } from './asset-queries.js';
import type { Tx } from './asset-rows.js';

export async function update(tx: Tx, emit: Emit, request: UpdateAssetRequest): Promise<void> {
  const { actor, seen, ...fields } = request;
  const { key, databaseId, assetId, name, tags, archivedAt } = await lock(tx, seen);
  if (archivedAt || name !== seen.name || !isDeepStrictEqual(tags, seen.tags)) {
    const message = `Asset "${assetId}" was changed by another request meanwhile. Try again`;
    throw new VamsError('conflict', 'ASSET_CHANGED', message);
  }
  const changes = { ...fields, tags: fields.tags && [...new Set(fields.tags.names)] };
  if (changes.tags) {
    await requireTags(tx, changes.tags);
    await requireTagTypes(tx, changes.tags);
  }
  await tx.asset.update({ where: { key }, data: changes });
  emit(action(actor, 'asset_updated', { databaseId, assetId, changes }));
}

export async function archive(tx: Tx, emit: Emit, request: ArchiveAssetRequest): Promise<void> {
  const { actor, asset, reason } = request;
  const { key, archivedAt } = await lock(tx, asset);
  if (archivedAt) {
    throw new VamsError(
      'invalid',
      'ASSET_ARCHIVED',
      `Asset "${asset.assetId}" is already archived`,
    );
  }
  const data = { archivedAt: new Date(), archivedBy: actor.userId, archivedReason: reason };
  await tx.asset.update({ where: { key }, data });
  emit(action(actor, 'asset_archived', { ...asset, reason }));
}

export async function unarchive(tx: Tx, emit: Emit, request: UnarchiveAssetRequest): Promise<void> {
  const { actor, asset, reason } = request;
  await holdDatabase(tx, asset.databaseId);
  const { key, archivedAt } = await lock(tx, asset);
  if (!archivedAt) {
    throw new VamsError(
      'invalid',
      'ASSET_NOT_ARCHIVED',
      `Asset "${asset.assetId}" is not archived`,
    );
  }
  const data = { archivedAt: null, archivedBy: null, archivedReason: null };
  await tx.asset.update({ where: { key }, data });
  emit(action(actor, 'asset_unarchived', { ...asset, reason }), filesChanged([asset]));
}

/** All that belongs to the asset goes by cascade, and a trigger releases the blobs. */
export async function destroy(tx: Tx, emit: Emit, request: DeleteAssetRequest): Promise<void> {
  const { actor, asset, reason } = request;
  const { key, name } = await lock(tx, asset);
  await tx.asset.delete({ where: { key } });
  emit(action(actor, 'asset_deleted', { ...asset, assetName: name, reason }));
}

/** The lock of `lockAsset`, on an archived asset too. */
async function lock(tx: Tx, ref: AssetRef): Promise<StoredAsset> {
  const [asset] = await tx.$queryRaw<StoredAsset[]>`
    SELECT ${ASSET_COLUMNS} FROM assets WHERE ${isAsset(ref)} FOR NO KEY UPDATE`;
  if (!asset) throw assetNotFound(ref);
  return asset;
}
