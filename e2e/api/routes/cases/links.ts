import { admin, ASSET } from '../world.js';

async function newEnds({ ids, newAsset }) {
  const link = {
    fromAssetDatabaseId: ids.databaseId,
    fromAssetId: ids.assetId,
    toAssetDatabaseId: ids.databaseId,
    toAssetId: (await newAsset()).assetId,
    relationshipType: 'related',
  };
  return { link };
}

export const newLink = async (world) => admin.post('/asset-links', (await newEnds(world)).link);

export default {
  'POST /asset-links': { needs: 'POST asset', given: newEnds, body: ({ link }) => link },
  'GET /asset-links/single/{assetLinkId}': { needs: 'GET asset', given: newLink },
  'PUT /asset-links/{assetLinkId}': { needs: 'PUT asset', given: newLink, body: { tags: [] } },
  'DELETE /asset-links/{assetLinkId}': { needs: 'DELETE asset', given: newLink },
  [`GET ${ASSET}/asset-links`]: { needs: 'GET asset' },
  [`GET ${ASSET}/where-used`]: { needs: 'GET asset' },
};
