import {
  type AssetRef,
  AuditStream,
  type NewFile,
  type ProposedFile,
  type PublishFilesRequest,
} from '@vams/contracts';
import { auditMessage, type Emit } from '@vams/platform';
import { lockAsset, type Tx } from '../assets/asset-rows.js';
import { admit, fileOrFolder } from './admission.js';
import { refreshAssetType } from '../files/asset-type.js';
import { ancestors } from '../files/paths.js';

/** Holds files against the rules of their asset, and against the files that it already has. */
export async function check<File extends ProposedFile>(
  tx: Tx,
  ref: AssetRef,
  proposed: File[],
): Promise<{ assetKey: bigint; files: (File & { contentType: string })[] }> {
  const asset = await lockAsset(tx, ref);
  const files = admit(proposed, asset.allowedExtensions);
  const paths = files.map(({ path }) => path);
  const folders = [...new Set(paths.flatMap(ancestors))];
  // "0" is the character after "/", so that range holds all that lies below a path.
  const [clash] = await tx.$queryRaw<{ path: string }[]>`
    SELECT path FROM files WHERE asset_key = ${asset.key} AND path = ANY (${folders}::text[])
    UNION ALL
    SELECT new.path FROM unnest(${paths}::text[]) AS new (path), LATERAL (
      SELECT FROM files
      WHERE asset_key = ${asset.key} AND path > new.path || '/' AND path < new.path || '0'
      LIMIT 1) AS below
    LIMIT 1`;
  if (clash) throw fileOrFolder(clash.path);
  return { assetKey: asset.key, files };
}

export async function publish(tx: Tx, emit: Emit, request: PublishFilesRequest): Promise<void> {
  const { actor, asset } = request;
  const { assetKey, files } = await check(tx, asset, request.files);
  const versions = await addVersions(tx, assetKey, files, actor.userId);
  if (versions.length === 0) return;

  await refreshAssetType(tx, assetKey);
  for (const { path, ...customData } of versions) {
    const details = {
      databaseId: asset.databaseId,
      assetId: asset.assetId,
      filePath: path,
      uploadDenied: false,
      customData,
    };
    emit(auditMessage({ stream: AuditStream.FILE_UPLOAD, actor, details }));
  }
}

/** Passes over a blob that is already published, which is how a repeated call looks. */
function addVersions(
  tx: Tx,
  assetKey: bigint,
  files: NewFile[],
  userId: string,
): Promise<{ path: string; versionId: string; fileSize: number; sha256: string }[]> {
  const rows = files.map(({ path, contentType, blob }) => ({ path, type: contentType, ...blob }));
  return tx.$queryRaw`
    WITH new AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::text::json)
        AS new (path text, type text, key text, size bigint, sha256 text)
      WHERE NOT EXISTS (SELECT FROM file_versions WHERE blob_key = new.key)
    ), file AS (
      INSERT INTO files (asset_key, path, version) SELECT ${assetKey}, path, 1 FROM new
      ON CONFLICT (asset_key, area, path) DO UPDATE SET version = files.version + 1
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
