import { randomUUID } from 'node:crypto';
import { ACTOR, testPlatform } from '#test/service';
import { MetadataSchemaService, MetadataService } from '@vams/contracts';
import { files } from '../src/index.js';

const platform = await testPlatform();
await platform.start(files);
const { prisma } = await platform.storeOf(files);
const metadata = platform.calls.client(MetadataService);
const schemas = platform.calls.client(MetadataSchemaService);

const made = { description: 'Made by a test', createdBy: 'tester' };
async function addAsset(databaseId) {
  const database = {
    ...made,
    id: databaseId,
    allowedExtensions: [],
    restrictMetadataToSchemas: false,
  };
  await prisma.database.create({ data: database });
  const data = {
    ...made,
    databaseId,
    assetId: 'pump',
    name: 'Pump',
    distributable: true,
    tags: [],
  };
  const { key } = await prisma.asset.create({ data });
  return { key, asset: { databaseId, assetId: 'pump' } };
}

function addSchema(databaseId, entityType, name, type) {
  const fields = [{ name, type, required: false, dependsOn: [], choices: [] }];
  const schema = { databaseId, entityType, name, enabled: true, extensions: [], fields };
  return schemas.createSchema({ actor: ACTOR, ...schema });
}

async function refused(owner, values) {
  const items = Object.entries(values).map(([name, value]) => ({ name, value }));
  const { rejections } = await metadata.setMetadata({ actor: ACTOR, owner, items, replace: false });
  return rejections.map(({ name }) => name);
}

test("a global schema holds in every database, unless the database's own has the field", async () => {
  const [plain, special] = [await addAsset('plain'), await addAsset('special')];
  await addSchema('GLOBAL', 'assetMetadata', 'size', 'number');
  await addSchema('special', 'assetMetadata', 'size', 'string');
  expect(await refused({ asset: plain.asset }, { size: 'XL' })).toEqual(['size']);
  expect(await refused({ asset: special.asset }, { size: 'XL' })).toEqual([]);
  expect(await refused({ databaseId: 'plain' }, { size: 'XL' })).toEqual([]);
});

test('a link is under the schemas of both its ends', async () => {
  const [from, to] = [await addAsset('near'), await addAsset('far')];
  const data = { fromKey: from.key, toKey: to.key, type: 'related', tags: [], createdBy: 'tester' };
  const { id: linkId } = await prisma.link.create({ data });
  await addSchema('near', 'assetLinkMetadata', 'a', 'number');
  await addSchema('far', 'assetLinkMetadata', 'b', 'number');
  expect(await refused({ linkId }, { a: 'x', b: 'x', c: 'x' })).toEqual(['a', 'b']);
});

test("an owner's values are limited in all", async () => {
  const { asset } = await addAsset('bulky');
  const large = 'x'.repeat(400_000);
  const values = Object.fromEntries(Array.from({ length: 11 }, (_, n) => [`k${n}`, large]));
  await expect(refused({ asset }, values)).rejects.toThrow('would take 4400000 bytes');
});

test('a version gives what it recorded, of the asset and of a file that has since gone', async () => {
  const { key: assetKey, asset } = await addAsset('history');
  const version = { assetKey, number: 1 };
  await prisma.assetVersion.create({ data: { ...made, ...version, comment: '' } });
  await prisma.assetVersionFile.create({
    data: { ...version, path: '/a.glb', fileVersionId: randomUUID() },
  });
  const rows = [
    ['/', 'metadata'],
    ['/a.glb', 'metadata'],
    ['/a.glb', 'attribute'],
  ];
  await prisma.assetVersionMetadata.createMany({
    data: rows.map(([path, kind]) => ({
      ...version,
      path,
      kind,
      name: 'of',
      value: `${path} ${kind}`,
      type: 'string',
    })),
  });
  await refused({ asset }, { of: 'today' });

  const recorded = async (owner) => {
    const { items } = await metadata.listMetadata({ owner, assetVersion: 1, page: { size: 10 } });
    return items.map(({ value }) => value);
  };
  const file = (path, attributes) => ({ file: { asset, path, attributes } });
  expect(await recorded({ asset })).toEqual(['/ metadata']);
  expect(await recorded(file('a.glb', false))).toEqual(['/a.glb metadata']);
  expect(await recorded(file('/a.glb', true))).toEqual(['/a.glb attribute']);
  await expect(recorded(file('/b.glb', false))).rejects.toThrow('is not in version 1');
});
