import { boxGlb } from '#test/gltf/build';
import { Api, flatBom, unique } from '../../support/api.js';

export const admin = new Api();
export const PREFIX = unique('routes');
export const description = 'Made by a test';

/** A name that the callers' rights reach. */
export const newName = () => unique(PREFIX);

export const ASSET = '/database/{databaseId}/assets/{assetId}';

const databaseId = await admin.createDatabase({ databaseId: newName() });
const newAsset = (fields) => admin.createAsset(databaseId, fields);
const asset = await newAsset({ assetName: 'Box', files: { '/box.glb': boxGlb() } });
const job = await admin.runJob(databaseId, { bom: flatBom('Box'), assetCreateName: 'Built' });

/** What the cases share. One that changes or removes something makes its own. */
export const world = {
  ids: { ...asset, path: 'box.glb', jobId: job.jobId },
  job,
  newAsset,
};
