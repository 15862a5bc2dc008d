import type {
  AssetRef,
  DescribeFileRequest,
  DescribeFileResponse,
  FileEntry,
  FileRevision,
} from '@vams/contracts';
import { batched, type Query, type Reader } from '@vams/platform';
import { isAsset } from '../assets/asset-queries.js';
import { Prisma } from '../generated/client.js';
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

/** Gives a function that describes a file or folder. Viewers ask about many files at once. */
export function fileDescriber(
  reader: Reader,
): (request: DescribeFileRequest) => Promise<DescribeFileResponse> {
  const findFile = batched<DescribeFileRequest, Row>((requests) => {
    const wanted = requests.map(({ asset, path, includeHistory }) => ({
      database_id: asset.databaseId,
      asset_id: asset.assetId,
      path,
      with_history: includeHistory,
    }));
    return reader.prepared('describe files')(Prisma.sql`
      SELECT place::int, files.path, ${ENTRY},
        CASE WHEN with_history THEN to_json(${HISTORY}) ELSE '[]' END AS history
      FROM ROWS FROM (json_to_recordset(${JSON.stringify(wanted)}::text::json)
          AS (database_id text, asset_id text, path text, with_history boolean))
        WITH ORDINALITY AS wanted (database_id, asset_id, path, with_history, place),
      LATERAL (
        SELECT files.* FROM assets JOIN files ON asset_key = assets.key
        WHERE (assets.database_id, assets.asset_id) = (wanted.database_id, wanted.asset_id)
          AND area = 'content' AND files.path = wanted.path
        LIMIT 1) AS files
      JOIN file_versions version ON file_key = files.key AND number = files.version`);
  });

  return async (request) => {
    const { file, folder } = toPlace(request.path);
    const row = file ? await findFile({ ...request, path: file }) : undefined;
    if (!row)
      return { entry: await describeFolder(reader.query, request.asset, folder), history: [] };
    const history = row.history.map((past) => ({ ...past, createdAt: new Date(past.createdAt) }));
    return { entry: toEntry(row), history };
  };
}

/** A folder needs no row of its own. It is archived when all that it holds is. */
async function describeFolder(
  query: Query,
  asset: AssetRef,
  folder: string,
): Promise<FileEntry | undefined> {
  const [entry] = await query<FileEntry>(Prisma.sql`
    SELECT ${folder}::text AS path, bool_and(archived_at IS NOT NULL) AS archived,
      max(coalesce(version.created_at, files.created_at)) AS "modifiedAt"
    FROM files LEFT JOIN file_versions version ON file_key = files.key AND number = files.version
    WHERE asset_key = (SELECT key FROM assets WHERE ${isAsset(asset)}) AND area = 'content'
      AND ${within(folder)} AND preview_of IS NULL
    HAVING count(*) > 0`);
  return entry;
}
