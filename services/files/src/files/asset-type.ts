import type { Tx } from '../assets/asset-rows.js';
import { extensionOf } from './paths.js';

/** To be called after any change to an asset's files. Also marks the asset as modified. */
export async function refreshAssetType(tx: Tx, assetKey: bigint): Promise<void> {
  const [first, second] = await tx.file.findMany({
    where: { assetKey, area: 'content', previewOf: null, archivedAt: null, version: { gt: 0 } },
    select: { path: true },
    orderBy: { path: 'asc' },
    take: 2,
  });
  const single = first ? extensionOf(first.path) || 'unknown' : 'none';
  await tx.asset.updateMany({
    where: { key: assetKey },
    data: { type: second ? 'folder' : single },
  });
}
