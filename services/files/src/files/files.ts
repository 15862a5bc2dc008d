import {
  type AssetFile,
  FileService,
  type GetFileRequest,
  type GetFileResponse,
  type ListFilesRequest,
  type ListFilesResponse,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { respell, toFilePath } from './paths.js';

const FILE = Prisma.raw(`asset_id AS "assetId", path, version.id::text AS "versionId",
  content_type AS "contentType", version.created_by AS "createdBy",
  version.created_at AS "createdAt",
  json_build_object('key', blob_key, 'size', size, 'sha256', sha256) AS blob`);

@Serves(FileService)
export class Files implements FileService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async getFile({ asset, versionId, ...request }: GetFileRequest): Promise<GetFileResponse> {
    const path = toFilePath(request.path);
    const chosen = versionId
      ? Prisma.sql`version.id::text = ${versionId}`
      : Prisma.sql`number = files.version`;
    const [file] = await this.store.prisma.$queryRaw<AssetFile[]>`
      SELECT ${FILE} FROM assets
      JOIN files ON asset_key = assets.key
      JOIN file_versions version ON file_key = files.key
      WHERE database_id = ${asset.databaseId} AND asset_id = ${asset.assetId}
        AND path = ${path} AND ${chosen}`;
    if (file) return { file };
    throw versionId
      ? new VamsError('notFound', 'VERSION_NOT_FOUND', `"${path}" has no version "${versionId}"`)
      : new VamsError('notFound', 'FILE_NOT_FOUND', `The file "${path}" does not exist`);
  }

  async listFiles(request: ListFilesRequest): Promise<ListFilesResponse> {
    const { databaseId, assetIds, prefix = '', page } = request;
    const [lastAsset, lastPath] = readPageToken(page, z.tuple([z.string(), z.string()])) ?? [
      '',
      '',
    ];
    // The inner limit lets each asset's files come in index order, without sorting them all.
    const found = await this.store.prisma.$queryRaw<AssetFile[]>`
      SELECT ${FILE} FROM assets, LATERAL (
        SELECT * FROM files
        WHERE asset_key = assets.key AND starts_with(path, ${respell(prefix)})
          AND path > CASE WHEN asset_id = ${lastAsset} THEN ${lastPath} ELSE '' END
        ORDER BY path LIMIT ${page.size + 1}) AS file
      JOIN file_versions version ON file_key = file.key AND number = file.version
      WHERE database_id = ${databaseId} AND asset_id = ANY (${assetIds}::text[])
        AND asset_id >= ${lastAsset}
      ORDER BY asset_id, path LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, ({ assetId, path }) => [assetId, path]);
    return { files: rows, nextToken };
  }
}
