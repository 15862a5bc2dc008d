import type { AssetRef, AssetVersionChoice } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';

/** The number of the one version that is meant. */
export async function chooseAssetVersion(
  tx: Tx,
  { databaseId, assetId }: AssetRef,
  { number, alias }: AssetVersionChoice,
): Promise<number> {
  const [first, second] = await tx.$queryRaw<{ number: number }[]>`
    SELECT number FROM assets JOIN asset_versions ON asset_key = key
    WHERE database_id = ${databaseId} AND asset_id = ${assetId}
      AND (number = ${number ?? null}::integer OR alias = ${alias ?? null}::text)
    ORDER BY number LIMIT 2`;
  if (!first) {
    const message = `Asset "${assetId}" has no version "${number ?? alias}"`;
    throw new VamsError('notFound', 'VERSION_NOT_FOUND', message);
  }
  if (second) {
    const message = `The alias "${alias}" names both version ${first.number} and ${second.number}`;
    throw new VamsError('invalid', 'AMBIGUOUS_ALIAS', message);
  }
  return first.number;
}
