import {
  type AssetFile,
  FileArea,
  type GetFileRequest,
  type ListFilesRequest,
  type ListFilesResponse,
  toWord,
} from '@vams/contracts';
import { readPageToken, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import type { Tx } from '../assets/asset-rows.js';
import { Prisma } from '../generated/client.js';
import { chooseAssetVersion } from './asset-version-choice.js';
import { respell, toFilePath } from './paths.js';
import { fileNotFound, previewNotFound, TokenText, versionNotFound } from './places.js';

const FILE = Prisma.raw(`asset_id AS "assetId", path, version.id::text AS "versionId",
  content_type AS "contentType", version.created_by AS "createdBy",
  version.created_at AS "createdAt",
  json_build_object('key', blob_key, 'size', size, 'sha256', sha256) AS blob`);

type Nullable = 'primaryType' | 'previewBasis';
type ListedRow = Omit<AssetFile, Nullable> & Record<Nullable, string | null>;

export async function getFile(tx: Tx, request: GetFileRequest): Promise<AssetFile> {
  const { asset, versionId, assetVersion, area = FileArea.CONTENT } = request;
  const find = async (joins: Prisma.Sql, missing: () => VamsError): Promise<AssetFile> => {
    const [file] = await tx.$queryRaw<AssetFile[]>`
      SELECT ${FILE} FROM assets ${joins}
      WHERE database_id = ${asset.databaseId} AND asset_id = ${asset.assetId}`;
    if (!file) throw missing();
    return file;
  };
  const versions = Prisma.sql`
    JOIN files ON asset_key = assets.key AND area = ${toWord(FileArea, area)}
    JOIN file_versions version ON file_key = files.key`;
  const current = Prisma.sql`${versions} AND number = files.version AND files.archived_at IS NULL`;
  if (area === FileArea.ASSET_PREVIEW) return find(current, () => previewNotFound(asset.assetId));

  const path = toFilePath(request.path);
  if (assetVersion) {
    const number = await chooseAssetVersion(tx, asset, assetVersion);
    const held = Prisma.sql`
      JOIN asset_version_files ON asset_key = assets.key AND number = ${number} AND path = ${path}
      JOIN file_versions version ON version.id = file_version_id`;
    const message = `The file "${path}" is not in version ${number} of the asset, or was deleted`;
    return find(held, () => new VamsError('notFound', 'FILE_NOT_FOUND', message));
  }
  if (versionId) {
    const chosen = Prisma.sql`${versions} AND path = ${path} AND version.id::text = ${versionId}`;
    return find(chosen, () => versionNotFound(path, versionId));
  }
  return find(Prisma.sql`${current} AND path = ${path}`, () => fileNotFound(path));
}

export async function listFiles(tx: Tx, request: ListFilesRequest): Promise<ListFilesResponse> {
  const { databaseId, assetIds, prefix = '', page } = request;
  const [lastAsset, lastPath] = readPageToken(page, z.tuple([TokenText, TokenText])) ?? ['', ''];
  // The inner limit lets each asset's files come in index order, without sorting them all.
  const found = await tx.$queryRaw<ListedRow[]>`
    SELECT ${FILE}, primary_type AS "primaryType", preview_basis AS "previewBasis"
    FROM assets, LATERAL (
      SELECT * FROM files
      WHERE asset_key = assets.key AND area = 'content' AND starts_with(path, ${respell(prefix)})
        AND path > CASE WHEN asset_id = ${lastAsset} THEN ${lastPath} ELSE '' END
        AND files.version > 0 AND preview_of IS NULL AND files.archived_at IS NULL
      ORDER BY path LIMIT ${page.size + 1}) AS file
    JOIN file_versions version ON file_key = file.key AND number = file.version
    WHERE database_id = ${databaseId} AND asset_id = ANY (${assetIds}::text[])
      AND asset_id >= ${lastAsset}
    ORDER BY asset_id, path LIMIT ${page.size + 1}`;
  const { rows, nextToken } = toPage(found, page, ({ assetId, path }) => [assetId, path]);
  const files = rows.map((file) => ({
    ...file,
    primaryType: file.primaryType ?? undefined,
    previewBasis: file.previewBasis ?? undefined,
  }));
  return { files, nextToken };
}
