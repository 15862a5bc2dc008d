import type {
  AffectedFiles,
  ArchiveFilesRequest,
  DeleteAssetPreviewRequest,
  DeleteAssetPreviewResponse,
  DeleteAuxiliaryFilesRequest,
  DeleteAuxiliaryFilesResponse,
  DeleteFilesRequest,
  UnarchiveFilesRequest,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { type AssetRow, lockAsset, type Tx } from '../../assets/asset-rows.js';
import { refreshAssetType } from '../asset-type.js';
import { previewNotFound, toPlace, within } from '../places.js';
import { affectedBy, type Outcome } from './outcome.js';
import { type FileRow, keysOf, requireActive, select, type Selection } from './selection.js';

type Done = Outcome<{ affected: AffectedFiles }>;
type Target = Selection & { asset: AssetRow };

export async function deleteFiles(tx: Tx, request: DeleteFilesRequest): Promise<Done> {
  const target = await lockTarget(tx, request);
  await tx.$executeRaw`DELETE FROM files WHERE key = ANY (${keysOf(target.rows)})`;
  return finish(tx, target, target.rows);
}

export async function archive(tx: Tx, request: ArchiveFilesRequest): Promise<Done> {
  const target = await lockTarget(tx, request);
  requireActive(target);
  const rows = target.rows.filter(({ archived }) => !archived);
  await tx.$executeRaw`UPDATE files SET archived_at = now() WHERE key = ANY (${keysOf(rows)})`;
  return finish(tx, target, rows);
}

export async function unarchive(tx: Tx, request: UnarchiveFilesRequest): Promise<Done> {
  const target = await lockTarget(tx, request);
  const rows = target.rows.filter(({ archived }) => archived);
  if (target.file ? !target.archived : rows.length === 0) {
    throw new VamsError('notFound', 'FILE_NOT_ARCHIVED', `"${target.path}" is not archived`);
  }
  await restore(tx, rows);
  return finish(tx, target, rows);
}

export async function restore(tx: Tx, rows: FileRow[]): Promise<void> {
  await tx.$executeRaw`UPDATE files SET archived_at = NULL WHERE key = ANY (${keysOf(rows)})`;
}

export async function deleteAssetPreview(
  tx: Tx,
  request: DeleteAssetPreviewRequest,
): Promise<Outcome<DeleteAssetPreviewResponse>> {
  const { key, assetId } = await lockAsset(tx, request.asset);
  const { count } = await tx.file.deleteMany({ where: { assetKey: key, area: 'asset-preview' } });
  if (count === 0) throw previewNotFound(assetId);
  await refreshAssetType(tx, key);
  return { response: {}, details: {} };
}

export async function deleteAuxiliaryFiles(
  tx: Tx,
  request: DeleteAuxiliaryFilesRequest,
): Promise<Outcome<DeleteAuxiliaryFilesResponse>> {
  const { file = null, folder } = toPlace(request.path);
  const asset = await lockAsset(tx, request.asset);
  const count = await tx.$executeRaw`
    DELETE FROM files
    WHERE asset_key = ${asset.key} AND area = 'auxiliary' AND (path = ${file} OR ${within(folder)})`;
  const details = count > 0 ? { filePath: file ?? folder, count } : undefined;
  return { response: { count }, details };
}

async function lockTarget(tx: Tx, request: DeleteFilesRequest): Promise<Target> {
  if (toPlace(request.path).folder === '/') {
    const message = 'The path "/" is the whole asset. Name a file or a folder';
    throw new VamsError('invalid', 'INVALID_PATH', message);
  }
  const asset = await lockAsset(tx, request.asset);
  const selection = await select(tx, asset, request.path);
  const { file, path, rows } = selection;
  if (!file && !request.recursive && rows.some((row) => row.path !== path)) {
    const message = `The folder "${path}" is not empty. Give it as a prefix to include what it holds`;
    throw new VamsError('invalid', 'FOLDER_NOT_EMPTY', message);
  }
  return { ...selection, asset };
}

async function finish(tx: Tx, target: Target, changed: FileRow[]): Promise<Done> {
  await refreshAssetType(tx, target.asset.key);
  const affected = affectedBy(changed, ({ path }) => path);
  return { response: { affected }, details: { filePath: target.path, count: affected.count } };
}
