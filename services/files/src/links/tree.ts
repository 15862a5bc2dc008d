import type { LinkedAsset, LinkedAssets } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { countWithheld, type Edge, MAX_LINKS, visibleByNear } from './edges.js';
import { measureReach } from './reach.js';

const MAX_DEPTH = 100;

/** Repeats a shared asset, and all below it, wherever it is used. */
export function expandTree(root: bigint, edges: Edge[]): LinkedAssets {
  const edgesFrom = visibleByNear(edges);
  const reaches = measureReach(root, edgesFrom);
  if (reaches.reduce((nodes, { ways }) => nodes + ways, 0) > MAX_LINKS) {
    throw treeTooLarge(`${MAX_LINKS} nodes`);
  }
  if (reaches.some(({ longest }) => longest > MAX_DEPTH)) throw treeTooLarge(`${MAX_DEPTH} levels`);

  const expand = (key: bigint): LinkedAsset[] =>
    (edgesFrom.get(key) ?? []).map(({ far, databaseId, assetId, name, linkId, alias }) => ({
      asset: { databaseId, assetId },
      name,
      linkId,
      alias,
      children: expand(far),
    }));
  return { visible: expand(root), withheld: countWithheld(edges) };
}

function treeTooLarge(limit: string): VamsError {
  const message = `The tree would have more than ${limit}. List it one level at a time`;
  return new VamsError('invalid', 'TREE_TOO_LARGE', message);
}
