import {
  AuditStream,
  FileArea,
  type NewFile,
  type PublishFilesRequest,
  toWord,
} from '@vams/contracts';
import { auditMessage, type Emit } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { refreshAssetType } from '../files/asset-type.js';
import { check, type Checked } from './check.js';

interface Place {
  assetKey: bigint;
  area: string;
}

interface NewVersion {
  path: string;
  versionId: string;
  fileSize: number;
  sha256: string;
}

export async function publish(tx: Tx, emit: Emit, request: PublishFilesRequest): Promise<void> {
  const { actor, asset } = request;
  const sized = request.files.map((file) => ({ ...file, size: file.blob.size }));
  const { assetKey, files: checked } = await check<NewFile>(tx, { ...request, files: sized });
  const files = await withoutPublished(tx, checked);
  if (files.length === 0) return;

  const place = { assetKey, area: toWord(FileArea, request.area) };
  await removeReplaced(tx, place, files);
  const versions = await addVersions(tx, place, files, actor.userId);
  if (request.area === FileArea.CONTENT) await refreshAssetType(tx, assetKey);

  for (const { path, ...version } of versions) {
    const details = {
      databaseId: asset.databaseId,
      assetId: asset.assetId,
      filePath: path,
      uploadDenied: false,
      customData: { ...version, area: place.area },
    };
    emit(auditMessage({ stream: AuditStream.FILE_UPLOAD, actor, details }));
  }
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
async function removeReplaced(tx: Tx, place: Place, files: Checked<NewFile>[]): Promise<void> {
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
function addVersions(
  tx: Tx,
  { assetKey, area }: Place,
  files: Checked<NewFile>[],
  userId: string,
): Promise<NewVersion[]> {
  const rows = files.map(({ path, contentType: type, previewOf: base, blob }) => ({
    path,
    type,
    base,
    ...blob,
  }));
  return tx.$queryRaw`
    WITH new AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::text::json)
        AS new (path text, type text, base text, key text, size bigint, sha256 text)
    ), file AS (
      INSERT INTO files (asset_key, area, path, preview_of, version)
      SELECT ${assetKey}, ${area}, path, base, 1 FROM new
      ON CONFLICT (asset_key, area, path)
        DO UPDATE SET version = files.version + 1, archived_at = NULL
      RETURNING key, path, version
    ), version AS (
      INSERT INTO file_versions (file_key, number, blob_key, size, sha256, content_type, created_by)
      SELECT file.key, file.version, new.key, size, sha256, type, ${userId}
      FROM file JOIN new USING (path)
      RETURNING *
    )
    SELECT path, id::text AS "versionId", size::float8 AS "fileSize", sha256
    FROM version JOIN file ON file.key = file_key`;
}
