import type { AssetParams, ExportedAsset, ExportedRelationship, VamsClient } from '@vams/sdk';

const PAGE_SIZE = 1000;

export interface ExportFlags {
  includeOnlyPrimaryTypeFiles?: boolean;
  fileMetadata: boolean;
  assetMetadata: boolean;
  includeParentRelationships?: boolean;
}

/** As `assets export` gives it, but with no trace of the assets that the caller may not see. */
export async function exportTree(
  root: AssetParams,
  flags: ExportFlags,
  client: VamsClient,
): Promise<object> {
  const assets: ExportedAsset[] = [];
  const hidden = new Set<string>();
  let links: ExportedRelationship[] | undefined;
  let startingToken: string | undefined;
  let pagesRetrieved = 0;
  do {
    const page = await client.assets.export(root, {
      fetchEntireChildrenSubtrees: true,
      includeOnlyPrimaryTypeFiles: flags.includeOnlyPrimaryTypeFiles,
      includeFileMetadata: flags.fileMetadata,
      includeAssetMetadata: flags.assetMetadata,
      includeParentRelationships: flags.includeParentRelationships,
      maxAssets: PAGE_SIZE,
      startingToken,
    });
    for (const asset of page.assets) {
      if ('files' in asset) assets.push(asset);
      else hidden.add(`${asset.databaseId}/${asset.assetId}`);
    }
    links ??= page.relationships;
    startingToken = page.NextToken;
    pagesRetrieved++;
  } while (startingToken);

  return {
    assets,
    relationships: links.filter(
      (link) => !hidden.has(`${link.childAssetDatabaseId}/${link.childAssetId}`),
    ),
    totalAssetsInTree: assets.length,
    assetsRetrieved: assets.length,
    pagesRetrieved,
    autoPaginated: true,
  };
}
