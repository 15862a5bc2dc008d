import {
  type AssetRef,
  type ExportAssetsRequest,
  ExportDepth,
  type ExportedLink,
} from '@vams/contracts';
import { findAsset, type Tx } from '../assets/asset-rows.js';
import { type Edge, findEdges } from '../links/edges.js';

export interface Member {
  key: bigint;
  ref: AssetRef;
  visible: boolean;
}

export type TreeLink = Omit<ExportedLink, 'metadata'> & { visible: boolean };

export interface Tree {
  root: Member;
  /** Each once, oldest first, so that a page token outlasts changes to the tree. */
  below: Member[];
  links: TreeLink[];
}

export async function findTree(tx: Tx, request: ExportAssetsRequest): Promise<Tree> {
  const { filter, depth, parentLinks } = request;
  const { key: start } = await findAsset(tx, request.root);
  const root = { key: start, ref: request.root, visible: true };
  if (depth === ExportDepth.ROOT) return { root, below: [], links: [] };

  const deep = depth === ExportDepth.DESCENDANTS;
  const down = await findEdges(tx, { start, toward: 'children', deep, filter });
  const up = parentLinks
    ? await findEdges(tx, { start, toward: 'parents', deep: false, filter })
    : [];
  const below = new Map(
    down.map((edge) => [edge.far, { key: edge.far, ref: farEnd(edge), visible: edge.visible }]),
  );
  return {
    root,
    below: [...below.values()].toSorted((a, b) => Number(a.key - b.key)),
    links: [
      ...down.map((edge) => toLink(edge, (below.get(edge.near) ?? root).ref, farEnd(edge))),
      ...up.filter(({ visible }) => visible).map((edge) => toLink(edge, farEnd(edge), root.ref)),
    ],
  };
}

function farEnd({ databaseId, assetId }: Edge): AssetRef {
  return { databaseId, assetId };
}

function toLink({ linkId: id, alias, visible }: Edge, parent: AssetRef, child: AssetRef): TreeLink {
  return { id, parent, child, visible, alias: (visible && alias) || undefined };
}
