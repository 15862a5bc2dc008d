import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api, assetPath } from '../support/api.js';
import { scratch, succeed, vamscli } from './run.js';

const admin = new Api();
const databaseId = await admin.createDatabase();
const [car, wheel] = await Promise.all([
  admin.createAsset(databaseId, { assetName: 'Car' }),
  admin.createAsset(databaseId, { assetName: 'Wheel', files: { '/wheel.txt': 'round' } }),
]);
const at = ({ assetId }) => ['-d', databaseId, '--asset-id', assetId];
const input = (json) => ['--json-input', JSON.stringify(json)];

test('a link and its metadata, from creation to deletion', async () => {
  const from = ['--from-database-id', databaseId, '--from-asset-id', car.assetId];
  const to = input({ toAssetDatabaseId: databaseId, toAssetId: wheel.assetId });
  const type = ['--relationship-type', 'parentChild'];
  const { assetLinkId } = await succeed(['asset-links', 'create', ...from, ...to, ...type]);
  const link = ['--asset-link-id', assetLinkId];
  await succeed(['asset-links', 'update', ...link, '--alias-id', 'spare']);

  const metadata = [{ metadataKey: 'torque', metadataValue: '110', metadataValueType: 'number' }];
  const [shown, tree, used] = await Promise.all([
    vamscli(['asset-links', 'get', ...link]),
    vamscli(['asset-links', 'list', ...at(car), '--tree-view']),
    succeed(['asset-links', 'where-used', ...at(wheel)]),
    succeed(['metadata', 'asset-link', 'update', ...link, ...input({ metadata })]),
  ]);
  expect(shown.stdout).toContain('Alias: spare');
  expect(tree.stdout).toBe(
    `Children\n└─ Wheel [spare]  ${databaseId}/${wheel.assetId}  link ${assetLinkId}\n`,
  );
  expect(used).toEqual({
    Items: [{ ...car, assetName: 'Car', quantity: 1, depth: 1, topLevel: true }],
    unauthorizedCount: 0,
  });
  expect((await admin.get(`/asset-links/${assetLinkId}/metadata`)).metadata).toEqual(metadata);

  await succeed(['asset-links', 'delete', ...link]);
  expect((await admin.get(`${assetPath(car)}/asset-links`)).children).toEqual([]);
});

test("a schema, and a file's attributes under it", async () => {
  const fields = [
    { metadataFieldKeyName: 'Größe', metadataFieldValueType: 'string', required: true },
  ];
  const scope = ['-d', databaseId, '-e', 'fileAttribute'];
  const created = await succeed([
    'metadata-schema',
    'create',
    ...scope,
    '--name',
    'Sizes',
    ...input({ fields: { fields } }),
  ]);
  const schema = ['-s', created.metadataSchemaId];
  const file = [...at(wheel), '--file-path', '/wheel.txt', '--type', 'attribute'];

  const saved = join(scratch(), 'items.json');
  const metadata = [{ metadataKey: 'Größe', metadataValue: '017' }];
  writeFileSync(saved, `\uFEFF${JSON.stringify({ metadata })}\r\n`, 'utf16le');
  await succeed(['metadata', 'file', 'update', ...file, '--json-input', `@${saved}`]);

  const deletion = ['metadata', 'file', 'delete', ...file, ...input({ metadataKeys: ['Größe'] })];
  const [listed, shown, schemas, refused] = await Promise.all([
    vamscli(['metadata', 'file', 'list', ...file]),
    vamscli(['metadata-schema', 'get', '-d', databaseId, ...schema]),
    succeed(['metadata-schema', 'list', ...scope]),
    vamscli(deletion),
  ]);
  expect(listed.stdout).toMatch(/^Größe +string +required +017$/m);
  expect(shown.stdout).toMatch(/^Größe +string +yes$/m);
  expect(schemas.Items).toMatchObject([{ schemaName: 'Sizes' }]);
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"Größe": A schema requires'),
  });

  await succeed(['metadata-schema', 'update', ...schema, '--no-enabled']);
  await succeed(deletion);
  await succeed(['metadata-schema', 'delete', '-d', databaseId, ...schema, '--confirm']);
  expect((await admin.get(`/metadataschema?databaseId=${databaseId}`)).Items).toEqual([]);
});
