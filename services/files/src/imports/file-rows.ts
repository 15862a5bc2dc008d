import type { ImportedFile } from '@vams/contracts';
import { action } from '../assets/action.js';
import { assetTypeOf } from '../files/asset-type.js';
import { chooseAssetPreview } from '../previews/asset-preview.js';
import type { Checked } from '../publishing/check.js';
import { addVersions, type Arrival, removeReplaced } from '../publishing/publish.js';
import type { Run } from './run.js';
import type { Target } from './targets.js';

/** A file or folder of an asset, with its current version. */
export interface HeldFile {
  key: bigint;
  assetKey: bigint;
  path: string;
  previewOf: string | null;
  archived: boolean;
  /** Null for a folder. */
  sha256: string | null;
  imported: boolean | null;
}

export interface AssetChange {
  target: Target;
  held: HeldFile[];
  /** `given` is the path as the request spelt it. */
  fresh: (Checked<ImportedFile> & { given: string })[];
  stale: HeldFile[];
}

export async function readFiles({ tx }: Run, targets: Target[]): Promise<Map<bigint, HeldFile[]>> {
  const rows = await tx.$queryRaw<HeldFile[]>`
    SELECT file.key, asset_key AS "assetKey", path, preview_of AS "previewOf",
      archived_at IS NOT NULL AS archived, sha256, imported
    FROM unnest(${targets.flatMap(({ key }) => key ?? [])}::bigint[]) AS asset (key),
      LATERAL (SELECT * FROM files WHERE asset_key = asset.key AND area = 'content' OFFSET 0) AS file
      LEFT JOIN LATERAL (
        SELECT * FROM file_versions WHERE file_key = file.key AND number = file.version OFFSET 0
      ) AS current ON true`;
  return Map.groupBy(rows, ({ assetKey }) => assetKey);
}

/** The assets must be locked. */
export async function writeFiles(run: Run, all: AssetChange[]): Promise<void> {
  const { tx, emit, actor, databaseId } = run;
  const changes = all.filter(({ fresh, stale }) => fresh.length + stale.length > 0);
  if (changes.length === 0) return;

  const arrivals: Arrival[] = [];
  const archived: bigint[] = [];
  for (const { target, held, fresh, stale } of changes) {
    const asset = { databaseId, assetId: target.assetId! };
    const files = fresh.map(({ path, contentType, previewOf, blobKey, size, sha256 }) => {
      const blob = { key: blobKey!, size, sha256 };
      return { asset, assetKey: target.key!, path, contentType, previewOf, blob };
    });
    await removeReplaced(tx, { assetKey: target.key!, area: 'content' }, files);
    arrivals.push(...files);
    for (const { key, path } of stale) {
      archived.push(key, ...held.flatMap((file) => (file.previewOf === path ? file.key : [])));
      emit(action(actor, 'file_archived', { ...asset, filePath: path, count: 1 }));
    }
  }
  await addVersions(tx, emit, { actor, area: 'content', imported: true }, arrivals);
  if (archived.length > 0) {
    await tx.$executeRaw`UPDATE files SET archived_at = now() WHERE key = ANY (${archived}::bigint[])`;
  }
  for (const { target, stale } of changes) {
    if (stale.length > 0) await chooseAssetPreview(tx, target.key!);
  }
  const keys = changes.map(({ target }) => target.key);
  await tx.$executeRaw`
    UPDATE assets SET type = (${changes.map(typeAfter)}::text[])[array_position(${keys}::bigint[], key)],
      updated_at = now()
    WHERE key = ANY (${keys}::bigint[])`;
}

function typeAfter({ held, fresh, stale }: AssetChange): string {
  const staying = held.filter((file) => file.sha256 && !file.archived && !stale.includes(file));
  const paths = [...staying, ...fresh].filter((file) => !file.previewOf).map(({ path }) => path);
  return assetTypeOf([...new Set(paths)]);
}
