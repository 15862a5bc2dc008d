import type { MetadataOwner } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { findAsset, type Tx } from '../assets/asset-rows.js';
import { toFilePath } from '../files/paths.js';
import { changedItems, type Item, type Items } from './enforcement.js';
import { kindOf, type OwnerColumns } from './owners.js';

const MAX_ITEMS = 500;
const MAX_OWNER_BYTES = 4 * 1024 ** 2;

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
}

/** Writes only what differs, for any number of owners. The caller holds their locks. */
export async function saveItems(tx: Tx, changes: ItemsChange[]): Promise<void> {
  for (const change of changes) requireWithinLimits(change);
  const stale = changes.flatMap(({ columns, before, after }) => {
    const names = changedItems(after, before).map(({ name }) => name);
    return names.length > 0 ? [{ ...columns, name: { in: names } }] : [];
  });
  const data = changes.flatMap(({ columns, before, after }) =>
    changedItems(before, after).map((item) => ({ ...columns, ...item })),
  );
  if (stale.length > 0) await tx.metadata.deleteMany({ where: { OR: stale } });
  if (data.length > 0) await tx.metadata.createMany({ data });
}

function requireWithinLimits({ before, after }: ItemsChange): void {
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
