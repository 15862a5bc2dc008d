import { ALL_ACTIONS, Api, assetPath, EVERY_ROUTE } from '../support/api.js';

const admin = new Api();
const field = (metadataFieldKeyName, metadataFieldValueType, more) => ({
  metadataFieldKeyName,
  metadataFieldValueType,
  required: false,
  ...more,
});
const schema = (databaseId, fields, more) => ({
  databaseId,
  schemaName: 'Parts',
  metadataSchemaEntityType: 'assetMetadata',
  fields: { fields },
  ...more,
});
const create = async (...args) =>
  (await admin.post('/metadataschema', schema(...args))).metadataSchemaId;
const change = (metadataSchemaId, fields, caller = admin) =>
  caller.send('PUT', '/metadataschema', { metadataSchemaId, ...fields });
const outcome = ({ status, body }) => `${status} ${body.code}`;

/** Gives the keys that were refused. */
async function refused(path, values, target) {
  const metadata = Object.entries(values).map(([metadataKey, metadataValue]) => ({
    metadataKey,
    metadataValue,
  }));
  return (await admin.send('PUT', path, { ...target, metadata })).body.failedItems.map(
    ({ key }) => key,
  );
}

test('a schema is created, read, listed, changed and deleted', async () => {
  const databaseId = await admin.createDatabase();
  const fields = [
    field('finish', 'inline_controlled_list', {
      sequence: 0,
      controlledListKeys: ['matt', 'gloss'],
      defaultMetadataFieldValue: 'matt',
      dependsOnFieldKeyName: ['material'],
    }),
  ];
  const forFiles = {
    metadataSchemaEntityType: 'fileMetadata',
    fileKeyTypeRestriction: '.glb,.stp',
  };
  const metadataSchemaId = await create(databaseId, fields, forFiles);
  await create(databaseId, fields, { schemaName: 'Assemblies' });
  const path = `/database/${databaseId}/metadataSchema/${metadataSchemaId}`;
  const stored = await admin.get(path);
  expect(stored).toEqual({
    ...schema(databaseId, fields, forFiles),
    metadataSchemaId,
    enabled: true,
    createdBy: 'admin',
    modifiedBy: 'admin',
    dateCreated: expect.any(String),
    dateModified: expect.any(String),
  });

  const list = (query) =>
    admin.get(`/metadataschema?maxItems=1000&databaseId=${databaseId}&${query}`);
  expect((await list('pageSize=100&metadataEntityType=filemetadata')).Items).toEqual([stored]);
  const first = await list('pageSize=1');
  expect(first.Items).toMatchObject([{ schemaName: 'Assemblies' }]);
  expect((await list(`startingToken=${first.NextToken}`)).Items).toEqual([stored]);

  await change(metadataSchemaId, { enabled: false, fileKeyTypeRestriction: '' });
  const changed = await admin.get(path);
  expect(changed).toMatchObject({ enabled: false, schemaName: 'Parts', fields: { fields } });
  expect(changed).not.toHaveProperty('fileKeyTypeRestriction');

  expect(outcome(await admin.send('GET', path.replace(databaseId, 'GLOBAL')))).toBe(
    '404 SCHEMA_NOT_FOUND',
  );
  expect(outcome(await admin.send('DELETE', path))).toBe('400 INVALID_REQUEST');
  await admin.call('DELETE', path, { confirmDelete: true });
  expect(outcome(await admin.send('GET', path))).toBe('404 SCHEMA_NOT_FOUND');
  expect(outcome(await change('not-a-uuid', {}))).toBe('404 SCHEMA_NOT_FOUND');
  expect(await admin.auditEvents({ stream: 'actions', q: metadataSchemaId }, 3)).toHaveLength(3);
});

test('a schema that contradicts itself is refused', async () => {
  const databaseId = await admin.createDatabase();
  const plain = field('a', 'string');
  for (const [text, fields, more] of [
    ['defined twice', [plain, plain]],
    ['"colour" is not one of the types', [field('a', 'colour')]],
    ['needs a list of values', [field('a', 'inline_controlled_list')]],
    ['no other type takes one', [{ ...plain, controlledListKeys: ['x'] }]],
    ['"x" is not a number', [field('a', 'number', { defaultMetadataFieldValue: 'x' })]],
    ['depends on itself', [{ ...plain, dependsOnFieldKeyName: ['a'] }]],
    ['must be a string', [field('a', 'date')], { metadataSchemaEntityType: 'fileAttribute' }],
    ['Only a schema for files', [plain], { fileKeyTypeRestriction: '.glb' }],
  ]) {
    expect(await admin.send('POST', '/metadataschema', schema(databaseId, fields, more))).toEqual({
      status: 400,
      body: { code: 'INVALID_SCHEMA', message: expect.stringContaining(text) },
    });
  }
  const id = await create(databaseId, [plain]);
  expect(outcome(await change(id, { fields: { fields: [plain, plain] } }))).toBe(
    '400 INVALID_SCHEMA',
  );
  await expect(create('absent', [plain])).rejects.toThrow('404');
});

test('rules on schemas decide each route, and filter the list', async () => {
  const databaseId = await admin.createDatabase();
  const fields = [field('a', 'string')];
  const [open, closed] = [
    await create(databaseId, fields),
    await create(databaseId, fields, { schemaName: 'Secret' }),
  ];
  const user = await admin.createUser([
    EVERY_ROUTE,
    ['metadataSchema', ALL_ACTIONS, [['metadataSchemaName', 'equals', 'Parts']]],
  ]);
  const path = `/database/${databaseId}/metadataSchema/${closed}`;
  expect((await user.get(`/metadataschema?databaseId=${databaseId}`)).Items).toMatchObject([
    { metadataSchemaId: open },
  ]);
  const answers = await Promise.all([
    user.send('GET', path),
    user.send('DELETE', path, { confirmDelete: true }),
    change(closed, { schemaName: 'Parts' }, user),
    change(open, { schemaName: 'Mine' }, user),
    user.send('POST', '/metadataschema', schema(databaseId, fields, { schemaName: 'Mine' })),
  ]);
  expect(answers.map(outcome)).toEqual(Array(5).fill('403 OBJECT_FORBIDDEN'));
  expect(JSON.stringify(answers)).not.toContain('Secret');
});

test('an asset that a later schema finds incomplete is completed step by step', async () => {
  const databaseId = await admin.createDatabase({ restrictMetadataOutsideSchemas: true });
  const path = `${assetPath(await admin.createAsset(databaseId))}/metadata`;
  expect(await refused(path, { legacy: 'kept' })).toEqual([]);
  const id = await create(databaseId, [
    field('mass', 'number', { required: true }),
    field('owner', 'string', { required: true }),
    field('note', 'string'),
  ]);

  expect(await refused(path, { note: 'first' })).toEqual(['mass', 'owner']);
  expect(await refused(path, { mass: '2' })).toEqual([]);
  expect(await admin.get(path)).toMatchObject({
    metadata: [
      { metadataKey: 'legacy' },
      { metadataValueType: 'number', metadataSchemaField: true, metadataSchemaRequired: true },
    ],
    missingRequiredKeys: ['owner'],
    restrictMetadataOutsideSchemas: true,
  });
  expect(await refused(path, { owner: 'stores' })).toEqual([]);
  expect(await refused(path, { note: 'now', legacy: 'changed' })).toEqual(['legacy']);
  await change(id, { enabled: false });
  expect(await refused(path, { legacy: 'changed' })).toEqual([]);
});

test('a schema for files applies by extension, in any letter case', async () => {
  const databaseId = await admin.createDatabase();
  const asset = await admin.createAsset(databaseId, { files: { '/A.STP': 'a', '/b.txt': 'b' } });
  await create(databaseId, [field('scale', 'number')], {
    metadataSchemaEntityType: 'fileMetadata',
    fileKeyTypeRestriction: 'glb, .Stp',
  });
  const write = (filePath, type) =>
    refused(`${assetPath(asset)}/metadata/file`, { scale: 'big' }, { filePath, type });
  expect(await write('/A.STP', 'metadata')).toEqual(['scale']);
  expect(await write('/A.STP', 'attribute')).toEqual([]);
  expect(await write('/b.txt', 'metadata')).toEqual([]);
});
