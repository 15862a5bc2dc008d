import { randomUUID } from 'node:crypto';
import {
  type Actor,
  type AssetRef,
  AuditStream,
  FileArea,
  type NewFile,
  type PublishFilesRequest,
  toWord,
} from '@vams/contracts';
import { auditMessage, type Emit } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { refreshAssetType } from '../files/asset-type.js';
import { filesChanged } from '../previews/changed-files.js';
import { check, type Checked } from './check.js';

interface Place {
  assetKey: bigint;
  area: string;
}

/** A file, and the asset that it goes to. */
export type Arrival = Checked<NewFile> & { asset: AssetRef; assetKey: bigint };

export async function publish(tx: Tx, emit: Emit, request: PublishFilesRequest): Promise<void> {
  const { actor, asset } = request;
  const sized = request.files.map((file) => ({ ...file, size: file.blob.size }));
  const { assetKey, files: checked } = await check<NewFile>(tx, { ...request, files: sized });
  const files = await withoutPublished(tx, checked);
  if (files.length === 0) return;

  const place = { assetKey, area: toWord(FileArea, request.area) };
  await removeReplaced(tx, place, files);
  const arrivals = files.map((file) => ({ ...file, asset, assetKey }));
  await addVersions(tx, emit, { actor, area: place.area, imported: false }, arrivals);
  if (request.area === FileArea.CONTENT) await refreshAssetType(tx, assetKey);
}

/** A blob that is already published is how a repeated call looks. */
async function withoutPublished<File extends NewFile>(tx: Tx, files: File[]): Promise<File[]> {
  const keys = files.map(({ blob }) => blob.key);
  const known = await tx.$queryRaw<{ key: string }[]>`
    SELECT blob_key AS key FROM file_versions WHERE blob_key = ANY (${keys}::text[])`;
  const published = new Set(known.map(({ key }) => key));
  return files.filter(({ blob }) => !published.has(blob.key));
}

/** The asset's preview and auxiliary files keep no history, and a file has one preview. */
export async function removeReplaced(
  tx: Tx,
  place: Place,
  files: Checked<NewFile>[],
): Promise<void> {
  const paths = files.map(({ path }) => path);
  const previewed = files.flatMap(({ previewOf }) => previewOf ?? []);
  if (place.area === 'asset-preview') {
    await tx.file.deleteMany({ where: place });
  } else if (place.area === 'auxiliary') {
    await tx.file.deleteMany({ where: { ...place, path: { in: paths } } });
  } else if (previewed.length > 0) {
    const where = { ...place, previewOf: { in: previewed }, path: { notIn: paths } };
    await tx.file.deleteMany({ where });
  }
}

/** A new version also brings an archived file back. */
export async function addVersions(
  tx: Tx,
  emit: Emit,
  { actor, area, imported }: { actor: Actor; area: string; imported: boolean },
  files: Arrival[],
): Promise<void> {
  const rows = files.map(({ assetKey, path, contentType: type, previewOf: base, blob }) => ({
    id: randomUUID(),
    asset_key: String(assetKey),
    path,
    type,
    base,
    ...blob,
  }));
  await tx.$executeRaw`
    WITH new AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::text::json) AS new (
        id uuid, asset_key bigint, path text, type text, base text, key text, size bigint, sha256 text)
    ), file AS (
      INSERT INTO files (asset_key, area, path, preview_of, version)
      SELECT asset_key, ${area}, path, base, 1 FROM new
      ON CONFLICT (asset_key, area, path)
        DO UPDATE SET version = files.version + 1, archived_at = NULL
      RETURNING key, asset_key, path, version
    )
    INSERT INTO file_versions
      (id, file_key, number, blob_key, size, sha256, content_type, created_by, imported)
    SELECT id, file.key, file.version, new.key, size, sha256, type, ${actor.userId}, ${imported}
    FROM file JOIN new USING (asset_key, path)`;

  for (const [index, { asset, path, blob }] of files.entries()) {
    const details = {
      databaseId: asset.databaseId,
      assetId: asset.assetId,
      filePath: path,
      uploadDenied: false,
      customData: { versionId: rows[index]!.id, fileSize: blob.size, sha256: blob.sha256, area },
    };
    emit(auditMessage({ stream: AuditStream.FILE_UPLOAD, actor, details }));
  }
  if (area === 'content' && files.length > 0) emit(filesChanged(files.map(({ asset }) => asset)));
}
