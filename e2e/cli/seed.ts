import { randomUUID } from 'node:crypto';
import { VamsClient } from '@vams/sdk';

export const admin = new VamsClient({
  url: process.env.VAMS_URL,
  apiKey: process.env.VAMS_API_KEY,
});

export const uniqueName = () => `cli-${randomUUID()}`;

export async function newDatabase(fields = {}) {
  const databaseId = uniqueName();
  await admin.databases.create({ databaseId, description: 'For a test', ...fields });
  return databaseId;
}

export async function newAsset(databaseId, assetName = 'Part', files = {}) {
  const fields = { databaseId, assetName, description: 'For a test', isDistributable: true };
  const asset = { databaseId, assetId: (await admin.assets.create(fields)).assetId };
  const uploads = Object.entries(files).map(([path, bytes]) => ({
    path,
    source: new Blob([bytes]),
  }));
  await admin.uploadFiles(asset, uploads);
  return asset;
}

export const storedPaths = async (asset) =>
  (await Array.fromAsync(admin.files.all(asset)))
    .filter(({ isFolder }) => !isFolder)
    .map(({ relativePath }) => relativePath);

export const storedBytes = async (asset, path) =>
  Buffer.from(await (await admin.files.download(asset, path)).arrayBuffer());

/** A BOM of nodes given as `[id, source, parent, matrix]`. Every source but "group" is stored. */
export function bomOf(rows) {
  const names = [...new Set(rows.map(([, source]) => source))];
  return JSON.stringify({
    sources: names.map((source) => ({ source, storage: source === 'group' ? 'no' : 'VAMS' })),
    scene: {
      nodes: rows.map(([node, source, parent, matrix]) => ({
        node,
        source,
        parent_node: parent,
        matrix,
      })),
    },
  });
}
