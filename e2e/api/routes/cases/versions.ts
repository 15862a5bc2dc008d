import { assetPath } from '../../../support/api.js';
import { admin, ASSET } from '../world.js';

const VERSION = `${ASSET}/assetversions/{assetVersionId}`;
const snapshot = { comment: 'A version', useLatestFiles: true };

/** One that is not the current one. */
async function oldVersion({ newAsset }) {
  const asset = await newAsset({ files: { '/a.txt': 'a' } });
  const { assetVersionId } = await admin.post(`${assetPath(asset)}/createVersion`, snapshot);
  await admin.post(`${assetPath(asset)}/createVersion`, snapshot);
  return { ...asset, assetVersionId };
}

async function archivedVersion(world) {
  const ids = await oldVersion(world);
  await admin.post(`${assetPath(ids)}/assetversions/${ids.assetVersionId}/archive`);
  return ids;
}

export default {
  [`GET ${ASSET}/getVersions`]: { needs: 'GET asset' },
  [`POST ${ASSET}/createVersion`]: { needs: 'POST asset', body: snapshot },
  [`GET ${ASSET}/getVersion/{assetVersionId}`]: { needs: 'GET asset', given: oldVersion },
  [`POST ${ASSET}/revertAssetVersion/{assetVersionId}`]: { needs: 'POST asset', given: oldVersion },
  [`PUT ${VERSION}`]: { needs: 'PUT asset', given: oldVersion, body: { comment: 'Changed' } },
  [`POST ${VERSION}/archive`]: { needs: 'POST asset', given: oldVersion },
  [`POST ${VERSION}/unarchive`]: { needs: 'POST asset', given: archivedVersion },
};
