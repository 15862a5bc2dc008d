import type {
  DescribeFileRequest,
  DescribeFileResponse,
  FileEntry,
  FileRevision,
} from '@vams/contracts';
import type { Tx } from '../assets/asset-rows.js';
import { Prisma } from '../generated/client.js';
import { assetVisible } from '../visibility.js';
import { CONTENT, ENTRY, type EntryRow, toEntry } from './entry-rows.js';
import { toPlace, within } from './places.js';

const MAX_HISTORY = 1000;

const HISTORY = Prisma.sql`ARRAY(
  SELECT json_strip_nulls(json_build_object('content', ${CONTENT},
    'createdBy', version.created_by, 'createdAt', version.created_at,
    'assetVersions', ARRAY(
      SELECT json_build_object('number', number, 'alias', alias)
      FROM asset_version_files JOIN asset_versions USING (asset_key, number)
      WHERE file_version_id = version.id ORDER BY number DESC LIMIT ${MAX_HISTORY})))
  FROM file_versions version WHERE file_key = files.key
  ORDER BY number DESC LIMIT ${MAX_HISTORY})`;

type Row = EntryRow & { history: (Omit<FileRevision, 'createdAt'> & { createdAt: string })[] };

export async function describeFile(
  tx: Tx,
  { asset, path, includeHistory, filter }: DescribeFileRequest,
): Promise<DescribeFileResponse> {
  const { file, folder } = toPlace(path);
  const ofAsset = Prisma.sql`files.area = 'content' AND files.asset_key = (
    SELECT key FROM assets
    WHERE database_id = ${asset.databaseId} AND asset_id = ${asset.assetId}
      AND archived_at IS NULL AND (${assetVisible(filter)}))`;
  if (file) {
    const [row] = await tx.$queryRaw<Row[]>`
      SELECT path, ${ENTRY},
        ${includeHistory ? Prisma.sql`to_json(${HISTORY})` : Prisma.sql`'[]'::json`} AS history
      FROM files JOIN file_versions version ON file_key = files.key AND number = files.version
      WHERE ${ofAsset} AND path = ${file}`;
    if (row) {
      const history = row.history.map((past) => ({ ...past, createdAt: new Date(past.createdAt) }));
      return { entry: toEntry(row), history };
    }
  }
  // A folder needs no row of its own. It is archived when all that it holds is.
  const [entry] = await tx.$queryRaw<FileEntry[]>`
    SELECT ${folder}::text AS path, bool_and(archived_at IS NOT NULL) AS archived,
      max(coalesce(version.created_at, files.created_at)) AS "modifiedAt"
    FROM files LEFT JOIN file_versions version ON file_key = files.key AND number = files.version
    WHERE ${ofAsset} AND ${within(folder)} AND preview_of IS NULL
    HAVING count(*) > 0`;
  return { entry, history: [] };
}
