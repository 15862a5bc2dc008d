import { worldVertices } from '#test/gltf/geometry';
import { defaultScene, readModel } from '#test/gltf/read';
import { EVERY_ROUTE } from './api.js';

export const verticesOf = async (glb) => worldVertices(defaultScene(await readModel(glb)));

/** Makes `child` a part of `parent`, and gives the link's ID. */
export async function link(api, parent, child, assetLinkAliasId, metadata = {}) {
  const { assetLinkId } = await api.post('/asset-links', {
    fromAssetDatabaseId: parent.databaseId,
    fromAssetId: parent.assetId,
    toAssetDatabaseId: child.databaseId,
    toAssetId: child.assetId,
    relationshipType: 'parentChild',
    assetLinkAliasId,
  });
  if (Object.keys(metadata).length > 0) await setLinkMetadata(api, assetLinkId, metadata);
  return assetLinkId;
}

export function setLinkMetadata(api, assetLinkId, values) {
  const metadata = Object.entries(values).map(([metadataKey, value]) => ({
    metadataKey,
    metadataValue: String(value),
    metadataValueType: 'string',
  }));
  return api.call('PUT', `/asset-links/${assetLinkId}/metadata`, { metadata });
}

/** A user who may read all of a database but the assets tagged `secret`. */
export function createReader(api, databaseId) {
  const here = [['databaseId', 'equals', databaseId]];
  return api.createUser([
    EVERY_ROUTE,
    ['database', ['GET'], here],
    ['asset', ['GET'], here],
    ['asset', ['GET'], [['tags', 'is_one_of', 'secret']], 'deny'],
  ]);
}

/** An OBJ of one triangle, which no other run has had converted. */
export const triangleObj = (header = '') =>
  `# ${crypto.randomUUID()}\n${header}\nv 1000 0 0\nv 0 2000 0\nv 0 0 3000\nf 1 2 3\n`;
