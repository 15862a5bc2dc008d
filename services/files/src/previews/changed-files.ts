import { type AssetRef, CHANGED_FILES } from '@vams/contracts';
import { type Message, toMessage } from '@vams/platform';

/** One event however many files and assets there are: the workers look for what is new. */
export function filesChanged(refs: AssetRef[]): Message {
  const assets = new Map(
    refs.map(({ databaseId, assetId }) => [`${databaseId}/${assetId}`, { databaseId, assetId }]),
  );
  return toMessage(CHANGED_FILES, { assets: [...assets.values()] });
}
