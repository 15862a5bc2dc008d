import { admin, ASSET, newName } from '../world.js';
import { newLink } from './links.js';

const metadata = [{ metadataKey: 'colour', metadataValue: 'red' }];

/** The four routes of one kind of owner. */
function ownedBy(path, type, { target = {}, given = async () => ({}) } = {}) {
  async function withMetadata(world) {
    const ids = { ...world.ids, ...(await given(world)) };
    await admin.post(
      path.replaceAll(/{(\w+)}/g, (_match, name) => ids[name]),
      { ...target, metadata },
    );
    return ids;
  }
  const body = { ...target, metadata };
  return {
    [`GET ${path}`]: { needs: `GET ${type}`, given, query: target },
    [`PUT ${path}`]: { needs: `PUT ${type}`, given, body },
    [`POST ${path}`]: { needs: `POST ${type}`, given, body },
    [`DELETE ${path}`]: {
      needs: `DELETE ${type}`,
      given: withMetadata,
      body: { ...target, metadataKeys: ['colour'] },
    },
  };
}

const SCHEMA = '/database/{databaseId}/metadataSchema/{metadataSchemaId}';

const schemaIn = ({ databaseId }) => ({
  databaseId,
  schemaName: newName(),
  metadataSchemaEntityType: 'assetMetadata',
  enabled: false,
  fields: { fields: [{ metadataFieldKeyName: 'colour', metadataFieldValueType: 'string' }] },
});
const newSchema = ({ ids }) => admin.post('/metadataschema', schemaIn(ids));

export default {
  ...ownedBy('/database/{databaseId}/metadata', 'database'),
  ...ownedBy(`${ASSET}/metadata`, 'asset'),
  ...ownedBy(`${ASSET}/metadata/file`, 'asset', { target: { filePath: '/box.glb' } }),
  ...ownedBy('/asset-links/{assetLinkId}/metadata', 'asset', { given: newLink }),

  'GET /metadataschema': {
    needs: 'GET metadataSchema',
    given: newSchema,
    lists: ({ metadataSchemaId }) => metadataSchemaId,
  },
  'POST /metadataschema': { needs: 'POST metadataSchema', body: schemaIn },
  'PUT /metadataschema': {
    needs: 'POST metadataSchema',
    given: newSchema,
    body: ({ metadataSchemaId }) => ({ metadataSchemaId, enabled: false }),
  },
  [`GET ${SCHEMA}`]: { needs: 'GET metadataSchema', given: newSchema },
  [`DELETE ${SCHEMA}`]: {
    needs: 'DELETE metadataSchema',
    given: newSchema,
    body: { confirmDelete: true },
  },
};
