import type { GetAssetVersionResponse, VersionedContent, VersionedMetadata } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import type { VersionKey } from './snapshot.js';

const MAX_FILES = 100_000;
const MAX_METADATA_MIB = 32;

type Row = { path: string; versionId: string; lost: boolean } & VersionedContent;

/** What a version holds. */
export async function readContents(
  tx: Tx,
  { assetKey, number }: VersionKey,
): Promise<Omit<GetAssetVersionResponse, 'version'>> {
  const rows = await tx.$queryRaw<Row[]>`
    SELECT held.path, file_version_id::text AS "versionId", id IS NULL AS lost, size::float8, sha256,
      version.created_at AS "createdAt", archived_at IS NOT NULL AS archived
    FROM asset_version_files held
    LEFT JOIN file_versions version ON id = file_version_id LEFT JOIN files ON key = file_key
    WHERE held.asset_key = ${assetKey} AND held.number = ${number}
    ORDER BY held.path LIMIT ${MAX_FILES + 1}`;
  if (rows.length > MAX_FILES) throw tooLarge(number, `${MAX_FILES} files`);

  const excess = await tx.$executeRaw`
    SELECT FROM asset_version_metadata WHERE asset_key = ${assetKey} AND number = ${number}
    HAVING sum(octet_length(path) + octet_length(name) + octet_length(value))
      > ${MAX_METADATA_MIB * 1024 ** 2}`;
  if (excess) throw tooLarge(number, `${MAX_METADATA_MIB} MiB of metadata`);
  const metadata = await tx.$queryRaw<VersionedMetadata[]>`
    SELECT path, kind = 'attribute' AS attribute, name, value, type FROM asset_version_metadata
    WHERE asset_key = ${assetKey} AND number = ${number} ORDER BY path, kind DESC, name`;

  const files = rows.map(({ path, versionId, lost, ...content }) => ({
    path,
    versionId,
    content: lost ? undefined : content,
  }));
  return { files, metadata };
}

function tooLarge(number: number, limit: string): VamsError {
  const message = `Version ${number} has more than ${limit}. List its files page by page instead`;
  return new VamsError('invalid', 'VERSION_TOO_LARGE', message);
}
