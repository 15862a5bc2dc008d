import type {
  CreateFolderRequest,
  CreateFolderResponse,
  RevertFileRequest,
  RevertFileResponse,
  SetPrimaryTypeRequest,
  SetPrimaryTypeResponse,
} from '@vams/contracts';
import { isUuid, VamsError } from '@vams/platform';
import { lockAsset, type Tx } from '../../assets/asset-rows.js';
import { refreshAssetType } from '../asset-type.js';
import { toPlace, versionNotFound, within } from '../places.js';
import { requireRoomForFolders } from './destination.js';
import type { Outcome } from './outcome.js';
import { restore } from './removal.js';
import { requireActive, requireFile, select } from './selection.js';

export async function createFolder(
  tx: Tx,
  request: CreateFolderRequest,
): Promise<Outcome<CreateFolderResponse>> {
  const { folder: path } = toPlace(request.path);
  const asset = await lockAsset(tx, request.asset);
  await requireRoomForFolders(tx, asset, [path]);
  const held = await tx.$queryRaw<unknown[]>`
    SELECT key FROM files
    WHERE asset_key = ${asset.key} AND area = 'content' AND archived_at IS NULL AND ${within(path)}
    LIMIT 1`;
  if (path === '/' || (held.length > 0 && !request.mayExist)) {
    throw new VamsError('invalid', 'FOLDER_EXISTS', `The folder "${path}" already exists`);
  }
  const created = await tx.$executeRaw`
    INSERT INTO files (asset_key, path, version) VALUES (${asset.key}, ${path}, 0)
    ON CONFLICT (asset_key, area, path)
      DO UPDATE SET archived_at = NULL WHERE files.archived_at IS NOT NULL`;
  if (created === 0) return { response: { path } };
  await refreshAssetType(tx, asset.key);
  return { response: { path }, details: { folderPath: path } };
}

/** Like any new version, this one brings an archived file back. */
export async function revert(
  tx: Tx,
  { actor, versionId, ...request }: RevertFileRequest,
): Promise<Outcome<RevertFileResponse>> {
  const asset = await lockAsset(tx, request.asset);
  const selection = await select(tx, asset, request.path);
  const { key, path, version, archived } = requireFile(selection);
  const where = { id: versionId, fileKey: key };
  const earlier = isUuid(versionId) && (await tx.fileVersion.findFirst({ where }));
  if (!earlier) throw versionNotFound(path, versionId);
  if (earlier.number === version && !archived) {
    const message = `"${versionId}" is already the current version of "${path}"`;
    throw new VamsError('invalid', 'VERSION_IS_CURRENT', message);
  }

  const { fileKey, blobKey, size, sha256, contentType } = earlier;
  const number = version + 1;
  const { id: newVersionId } = await tx.fileVersion.create({
    data: { fileKey, number, blobKey, size, sha256, contentType, createdBy: actor.userId },
  });
  await tx.file.updateMany({ where: { key }, data: { version: number } });
  if (archived) await restore(tx, selection.rows);
  await refreshAssetType(tx, asset.key);
  return { response: { path, newVersionId }, details: { filePath: path, versionId, newVersionId } };
}

export async function setPrimaryType(
  tx: Tx,
  { primaryType, exclusive, ...request }: SetPrimaryTypeRequest,
): Promise<Outcome<SetPrimaryTypeResponse>> {
  const asset = await lockAsset(tx, request.asset);
  const selection = await select(tx, asset, request.path);
  const { key, path } = requireFile(selection);
  requireActive(selection);
  if (exclusive && primaryType) {
    const where = { assetKey: asset.key, primaryType };
    await tx.file.updateMany({ where, data: { primaryType: null } });
  }
  await tx.file.updateMany({ where: { key }, data: { primaryType: primaryType ?? null } });
  await refreshAssetType(tx, asset.key);
  return { response: { path }, details: { filePath: path, primaryType } };
}
