import { assetPath } from '../../../support/api.js';
import { admin, ASSET, description, newName } from '../world.js';

const ownAsset = ({ newAsset }) => newAsset();
const theAsset = ({ assetId }) => assetId;

async function archivedAsset({ newAsset }) {
  const asset = await newAsset();
  await admin.call('DELETE', `${assetPath(asset)}/archiveAsset`);
  return asset;
}

export default {
  'GET /buckets': { needs: 'route' },
  'GET /database': { needs: 'GET database', lists: ({ databaseId }) => databaseId },
  'POST /database': { needs: 'POST database', body: { databaseId: newName(), description } },
  'GET /database/{databaseId}': { needs: 'GET database' },
  'PUT /database/{databaseId}': { needs: 'PUT database', body: { description } },
  'DELETE /database/{databaseId}': {
    needs: 'DELETE database',
    given: async () => ({ databaseId: await admin.createDatabase({ databaseId: newName() }) }),
  },

  'GET /assets': { needs: 'GET asset', lists: theAsset },
  'GET /database/{databaseId}/assets': { needs: 'GET asset', lists: theAsset },
  'POST /assets': {
    needs: 'PUT asset',
    body: ({ databaseId }) => ({
      databaseId,
      assetId: 'new',
      assetName: 'New',
      description,
      isDistributable: true,
    }),
  },
  [`GET ${ASSET}`]: { needs: 'GET asset' },
  [`PUT ${ASSET}`]: { needs: 'PUT asset', body: { description } },
  [`DELETE ${ASSET}/archiveAsset`]: { needs: 'DELETE asset', given: ownAsset },
  [`PUT ${ASSET}/unarchiveAsset`]: {
    needs: 'PUT asset',
    given: archivedAsset,
    body: { confirmUnarchive: true },
  },
  [`DELETE ${ASSET}/deleteAsset`]: {
    needs: 'DELETE asset',
    given: ownAsset,
    body: { confirmPermanentDelete: true },
  },
  [`POST ${ASSET}/export`]: { needs: 'GET asset' },

  'GET /search': { needs: 'route' },
  'POST /search': { needs: 'GET asset', body: { query: 'Box' }, lists: theAsset },
  'POST /search/simple': { needs: 'GET asset', body: { assetName: 'Box' }, lists: theAsset },
};
