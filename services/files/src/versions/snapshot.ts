import type { Actor, ChosenFileVersion } from '@vams/contracts';
import { isUuid, VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { toFilePath } from '../files/paths.js';

export interface VersionKey {
  assetKey: bigint;
  number: number;
}

/** Adds an empty version and makes it the current one. The asset must be locked. */
export async function addVersion(
  tx: Tx,
  assetKey: bigint,
  { actor, comment, alias }: { actor: Actor; comment: string; alias?: string },
): Promise<VersionKey> {
  const { version: number, description } = await tx.asset.update({
    where: { key: assetKey },
    data: { version: { increment: 1 } },
  });
  await tx.assetVersion.createMany({
    data: { assetKey, number, comment, alias, description, createdBy: actor.userId },
  });
  return { assetKey, number };
}

/** Previews and empty folders are not recorded: a preview follows its file. */
export async function recordCurrentFiles(tx: Tx, { assetKey, number }: VersionKey): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO asset_version_files (asset_key, number, path, file_version_id)
    SELECT asset_key, ${number}, path, id
    FROM files JOIN file_versions version ON file_key = key AND version.number = files.version
    WHERE asset_key = ${assetKey} AND area = 'content' AND preview_of IS NULL AND archived_at IS NULL`;
}

/** Gives the paths that have no such version. If that is all of them, it refuses. */
export async function recordChosenFiles(
  tx: Tx,
  { assetKey, number }: VersionKey,
  files: ChosenFileVersion[],
): Promise<string[]> {
  const paths = new Set<string>();
  for (const path of files.map((file) => toFilePath(file.path))) {
    if (paths.has(path)) {
      throw new VamsError('invalid', 'DUPLICATE_PATH', `The path "${path}" is given twice`);
    }
    paths.add(path);
  }
  const ids = files.map(({ versionId }) => (isUuid(versionId) ? versionId : null));
  const recorded = await tx.$queryRaw<{ path: string }[]>`
    INSERT INTO asset_version_files (asset_key, number, path, file_version_id)
    SELECT asset_key, ${number}, path, id
    FROM unnest(${[...paths]}::text[], ${ids}::uuid[]) AS chosen (path, id)
    JOIN file_versions USING (id) JOIN LATERAL (
      SELECT * FROM files WHERE key = file_key OFFSET 0) AS file USING (path)
    WHERE asset_key = ${assetKey} AND area = 'content' AND preview_of IS NULL
    RETURNING path`;
  for (const { path } of recorded) paths.delete(path);
  if (recorded.length > 0) return [...paths];
  const [{ path, versionId }] = files as [ChosenFileVersion];
  const message = `None of the file versions exists, such as "${versionId}" of "${path}"`;
  throw new VamsError('invalid', 'NO_VALID_FILES', message);
}

/** That of the asset, and of the files that the version holds. */
export async function recordMetadata(tx: Tx, { assetKey, number }: VersionKey): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO asset_version_metadata (asset_key, number, path, kind, name, value, type)
    SELECT asset_key, ${number}::integer, '/', kind, name, value, type
    FROM metadata WHERE asset_key = ${assetKey}
    UNION ALL
    SELECT held.asset_key, held.number, path, kind, name, value, type
    FROM asset_version_files held
    JOIN file_versions ON id = file_version_id JOIN metadata USING (file_key)
    WHERE held.asset_key = ${assetKey} AND held.number = ${number}`;
}
