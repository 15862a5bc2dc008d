import type * as wire from '@vams/api';
import {
  type Link,
  type LinkedAsset,
  LinkType,
  type ListLinksResponse,
  type Usage,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';

export function fromCreateLink(body: wire.CreateLink): Link {
  return {
    from: { databaseId: body.fromAssetDatabaseId, assetId: body.fromAssetId },
    to: { databaseId: body.toAssetDatabaseId, assetId: body.toAssetId },
    type: body.relationshipType === 'related' ? LinkType.RELATED : LinkType.PARENT_CHILD,
    alias: body.assetLinkAliasId ?? '',
    tags: body.tags,
  };
}

/** A missing end of a new link is a fault of the body, which AWS's API answers with 400. */
export function missingEndAsInvalid(error: unknown): unknown {
  const missing = error instanceof VamsError && error.kind === 'notFound';
  return missing ? new VamsError('invalid', error.code, error.message) : error;
}

export function toAssetLink(id: string, { from, to, type, alias, tags }: Link): wire.AssetLink {
  return {
    assetLinkId: id,
    fromAssetDatabaseId: from.databaseId,
    fromAssetId: from.assetId,
    toAssetDatabaseId: to.databaseId,
    toAssetId: to.assetId,
    relationshipType: type === LinkType.RELATED ? 'related' : 'parentChild',
    assetLinkAliasId: alias || undefined,
    tags,
  };
}

export function toLinkList(lists: ListLinksResponse, tree: boolean): wire.LinkList {
  const { related, parents, children } = lists;
  return {
    related: related.visible.map(toLinkedAsset),
    parents: parents.visible.map(toLinkedAsset),
    children: children.visible.map(tree ? toTreeNode : toLinkedAsset),
    unauthorizedCounts: {
      related: related.withheld,
      parents: parents.withheld,
      children: children.withheld,
    },
    message: 'Success',
  };
}

export function toAssetUsage({ assembly, name, ...measures }: Usage): wire.AssetUsage {
  return { ...assembly, assetName: name, ...measures };
}

function toLinkedAsset({ asset, name, linkId, alias }: LinkedAsset): wire.LinkedAsset {
  return { ...asset, assetName: name, assetLinkId: linkId, assetLinkAliasId: alias || undefined };
}

function toTreeNode(node: LinkedAsset): wire.LinkedAsset {
  return { ...toLinkedAsset(node), children: node.children.map(toTreeNode) };
}
