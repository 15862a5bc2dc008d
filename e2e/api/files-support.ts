import { assetPath, putPart, streamPath } from '../support/api.js';

export const PNG = Buffer.from('89504e470d0a1a0a', 'hex');

/** The file routes of one asset, as one caller. `send` and its kin give `{status, body}`. */
export function filesOf(api, asset) {
  const send = (method, route, body) => api.send(method, `${assetPath(asset)}/${route}`, body);
  const get = (route, query) =>
    api.get(`${assetPath(asset)}/${route}?${new URLSearchParams(query).toString()}`);
  const list = async (query) => (await get('listFiles', query)).files;
  return {
    asset,
    send,
    list,
    paths: async (query) => (await list(query)).map(({ key }) => key),
    info: (key, query) => get('fileInfo', { key, ...query }),
    text: async (path, query = '') => String(await api.bytes(streamPath(asset, path) + query)),
    auxiliary: (path, init) =>
      api.fetch(`${assetPath(asset)}/auxiliaryPreviewAssets/stream${path}`, init),
    move: (sourcePath, destinationPath) =>
      send('POST', 'moveFile', { sourcePath, destinationPath }),
    copy: (sourcePath, destinationPath, to) =>
      send('POST', 'copyFile', {
        sourcePath,
        destinationPath,
        destinationDatabaseId: to?.databaseId,
        destinationAssetId: to?.assetId,
      }),
    async upload(uploadType, relativeKey, bytes) {
      const start = { ...asset, uploadType, files: [{ relativeKey, num_parts: 1 }] };
      const { uploadId, files } = await api.post('/uploads', start);
      const ETag = await putPart(files[0].partUploadUrls[0].UploadUrl, bytes);
      const sent = [{ relativeKey, parts: [{ PartNumber: 1, ETag }] }];
      await api.post(`/uploads/${uploadId}/complete`, { files: sent });
    },
  };
}

export const outcome = ({ status, body }) => `${status} ${body.code}`;
