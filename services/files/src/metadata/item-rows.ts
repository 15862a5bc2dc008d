import type { MetadataOwner } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { findAsset, type Tx } from '../assets/asset-rows.js';
import { toFilePath } from '../files/paths.js';
import { Prisma } from '../generated/client.js';
import { changedItems, type Item, type Items } from './enforcement.js';
import { kindOf, type OwnerColumns } from './owners.js';

const MAX_ITEMS = 500;
const MAX_OWNER_BYTES = 4 * 1024 ** 2;

const OWNER_COLUMNS = ['database_id', 'asset_key', 'file_key', 'link_id'] as const;
type OwnerRow = Partial<Record<(typeof OWNER_COLUMNS)[number] | 'kind', string>>;

const IN_ORDER = {
  select: { name: true, value: true, type: true },
  orderBy: { name: 'asc' },
} as const;

export async function readItems(tx: Tx, where: OwnerColumns): Promise<Items> {
  const items = await tx.metadata.findMany({ where, ...IN_ORDER });
  return new Map(items.map((item) => [item.name, item]));
}

/** The items of an asset or a file as a version of the asset recorded them. */
export async function readRecordedItems(
  tx: Tx,
  { asset, file }: MetadataOwner,
  number: number,
): Promise<Item[]> {
  const { key: assetKey, assetId } = await findAsset(tx, file?.asset ?? asset!);
  if ((await tx.assetVersion.count({ where: { assetKey, number } })) === 0) {
    const message = `Asset "${assetId}" has no version ${number}`;
    throw new VamsError('notFound', 'ASSET_VERSION_NOT_FOUND', message);
  }
  const where = { assetKey, number, path: file ? toFilePath(file.path) : '/' };
  if (file && (await tx.assetVersionFile.count({ where })) === 0) {
    const message = `The file "${where.path}" is not in version ${number}`;
    throw new VamsError('notFound', 'FILE_NOT_FOUND', message);
  }
  return tx.assetVersionMetadata.findMany({ where: { ...where, kind: kindOf(file) }, ...IN_ORDER });
}

export interface ItemsChange {
  columns: OwnerColumns;
  before: Items;
  after: Items;
  /** The names of the items that come from an import. */
  imported?: Set<string>;
}

/** Writes only what differs, for any number of owners. The caller holds their locks. */
export async function saveItems(tx: Tx, changes: ItemsChange[]): Promise<void> {
  for (const change of changes) requireWithinLimits(change);
  const stale = changes.flatMap(({ columns, before, after }) =>
    changedItems(after, before).map(({ name }) => ({ ...toRow(columns), name })),
  );
  const fresh = changes.flatMap(({ columns, before, after, imported }) =>
    changedItems(before, after).map((item) => ({
      ...toRow(columns),
      ...item,
      imported: imported?.has(item.name) ?? false,
    })),
  );
  for (const column of OWNER_COLUMNS) {
    const rows = stale.filter((row) => row[column] !== undefined);
    if (rows.length === 0) continue;
    const owner = Prisma.raw(column);
    await tx.$executeRaw`
      DELETE FROM metadata WHERE key = ANY (ARRAY (
        SELECT (SELECT key FROM metadata
          WHERE ${owner} = stale.${owner} AND kind = stale.kind AND name = stale.name)
        FROM json_populate_recordset(NULL::metadata, ${JSON.stringify(rows)}::text::json) AS stale))`;
  }
  if (fresh.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO metadata (database_id, asset_key, file_key, link_id, kind, name, value, type, imported)
    SELECT database_id, asset_key, file_key, link_id, kind, name, value, type, imported
    FROM json_populate_recordset(NULL::metadata, ${JSON.stringify(fresh)}::text::json)`;
}

function toRow({ databaseId, assetKey, fileKey, linkId, kind }: OwnerColumns): OwnerRow {
  return {
    database_id: databaseId,
    asset_key: assetKey?.toString(),
    file_key: fileKey?.toString(),
    link_id: linkId,
    kind,
  };
}

export function requireWithinLimits({ before, after }: Omit<ItemsChange, 'columns'>): void {
  if (after.size > Math.max(MAX_ITEMS, before.size)) {
    const message = `There would be ${after.size} metadata items, and the limit is ${MAX_ITEMS}`;
    throw new VamsError('invalid', 'TOO_MUCH_METADATA', message);
  }
  const bytes = bytesOf(after);
  if (bytes > Math.max(MAX_OWNER_BYTES, bytesOf(before))) {
    const message = `The values would take ${bytes} bytes, and the limit is ${MAX_OWNER_BYTES}`;
    throw new VamsError('invalid', 'TOO_MUCH_METADATA', message);
  }
}

function bytesOf(items: Items): number {
  return [...items.values()].reduce((sum, { value }) => sum + Buffer.byteLength(value), 0);
}
