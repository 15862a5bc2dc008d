import { assetPath, putPart } from '../../../support/api.js';
import { callerWith } from '../callers.js';
import { admin, ASSET } from '../world.js';

const key = '/a.png';
const ownFile = ({ newAsset }) => newAsset({ files: { [key]: 'a' } });

const fileOfType = (uploadType) => async (world) => {
  const asset = await world.newAsset();
  await admin.upload({ ...asset, uploadType }, { [key]: 'a' });
  return { ...asset, path: key.slice(1) };
};

async function archivedFile(world) {
  const asset = await ownFile(world);
  await admin.call('DELETE', `${assetPath(asset)}/archiveFile?key=${key}`);
  return asset;
}

async function replacedFile(world) {
  const asset = await ownFile(world);
  const [{ versionId }] = await admin.listFiles(asset);
  await admin.upload(asset, { [key]: 'b' });
  return { ...asset, versionId };
}

/** Only its starter may go on with an upload. */
async function startedUpload({ newAsset }) {
  const caller = await callerWith(['GET api', 'POST api', 'DELETE api', 'POST asset']);
  const files = [{ relativeKey: key, num_parts: 1 }];
  const started = await caller.post('/uploads', { ...(await newAsset()), files });
  const ETag = await putPart(started.files[0].partUploadUrls[0].UploadUrl, 'a');
  return { caller, uploadId: started.uploadId, parts: [{ PartNumber: 1, ETag }] };
}

const reading = { needs: 'GET asset' };
const changing = { needs: 'POST asset', given: ownFile };
const auxiliary = { ...reading, given: fileOfType('auxiliary') };
const uploading = { needs: 'POST asset', given: startedUpload };
const transfer = { sourcePath: key, destinationPath: '/b.png' };

export default {
  [`GET ${ASSET}/listFiles`]: reading,
  [`GET ${ASSET}/fileInfo`]: { ...reading, query: { key: '/box.glb' } },
  [`POST ${ASSET}/download`]: { ...reading, body: { key: '/box.glb' } },
  [`GET ${ASSET}/download/stream/{path}`]: reading,
  [`HEAD ${ASSET}/download/stream/{path}`]: reading,
  [`GET ${ASSET}/download/preview`]: { ...reading, given: fileOfType('assetPreview') },
  [`GET ${ASSET}/auxiliaryPreviewAssets/stream/{path}`]: auxiliary,
  [`HEAD ${ASSET}/auxiliaryPreviewAssets/stream/{path}`]: auxiliary,

  [`POST ${ASSET}/moveFile`]: { ...changing, body: transfer },
  [`POST ${ASSET}/copyFile`]: { ...changing, needs: ['POST asset', 'GET asset'], body: transfer },
  [`DELETE ${ASSET}/deleteFile`]: { ...changing, query: { key } },
  [`DELETE ${ASSET}/archiveFile`]: { ...changing, query: { key } },
  [`POST ${ASSET}/unarchiveFile`]: { ...changing, given: archivedFile, body: { key } },
  [`POST ${ASSET}/createFolder`]: { ...changing, body: { folderPath: '/new/' } },
  [`POST ${ASSET}/revertFileVersion/{versionId}`]: {
    ...changing,
    given: replacedFile,
    body: { key },
  },
  [`PUT ${ASSET}/setPrimaryFile`]: { ...changing, body: { key, primaryType: 'primary' } },
  [`DELETE ${ASSET}/deleteAssetPreview`]: { ...changing, given: fileOfType('assetPreview') },
  [`DELETE ${ASSET}/deleteAuxiliaryPreviewAssetFiles`]: { ...auxiliary, needs: 'POST asset' },

  'POST /uploads': {
    needs: 'POST asset',
    body: ({ databaseId, assetId }) => ({ databaseId, assetId, key }),
  },
  'GET /uploads/{uploadId}': uploading,
  'GET /uploads/{uploadId}/parts': uploading,
  'DELETE /uploads/{uploadId}': uploading,
  'POST /uploads/{uploadId}/complete': {
    ...uploading,
    body: ({ parts }) => ({ files: [{ relativeKey: key, parts }] }),
  },
};
