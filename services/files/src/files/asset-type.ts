import type { Tx } from '../assets/asset-rows.js';
import { extensionOf } from './paths.js';

export function assetTypeOf([first, second]: string[]): string {
  if (second) return 'folder';
  return first ? extensionOf(first) || 'unknown' : 'none';
}

/** To be called after any change to an asset's files. Also marks the asset as modified. */
export async function refreshAssetType(tx: Tx, assetKey: bigint): Promise<void> {
  const files = await tx.file.findMany({
    where: { assetKey, area: 'content', previewOf: null, archivedAt: null, version: { gt: 0 } },
    select: { path: true },
    orderBy: { path: 'asc' },
    take: 2,
  });
  await tx.asset.updateMany({
    where: { key: assetKey },
    data: { type: assetTypeOf(files.map(({ path }) => path)) },
  });
}
