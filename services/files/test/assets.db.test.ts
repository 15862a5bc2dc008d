import { ACTOR, testPlatform } from '#test/service';
import {
  AssetService,
  AssetVersionService,
  DatabaseService,
  ExportDepth,
  ExportService,
  TagService,
  TagTypeService,
} from '@vams/contracts';
import { files } from '../src/index.js';

const platform = await testPlatform();
await platform.start(files);
const { prisma } = await platform.storeOf(files);
const assets = platform.calls.client(AssetService);
const versions = platform.calls.client(AssetVersionService);

const actor = ACTOR;
const description = 'Made by a test';
const filter = {
  allow: [{ all: [{ field: 'databaseId', operator: 'equals', values: ['parts'] }], any: [] }],
  deny: [],
};
await platform.calls.client(DatabaseService).createDatabase({
  actor,
  description,
  id: 'parts',
  allowedExtensions: [],
  restrictMetadataToSchemas: false,
});

async function create(assetId, fields = {}) {
  const asset = { databaseId: 'parts', assetId };
  await assets.createAsset({
    actor,
    ...asset,
    name: assetId,
    description,
    distributable: true,
    tags: [],
    files: [],
    ...fields,
  });
  return { asset, key: (await prisma.asset.findFirst({ where: asset })).key };
}

const seen = async (asset) => (await assets.getAsset({ asset, includeArchived: false })).asset;
const newFile = (path) => ({ path, blob: { key: `blob${path}`, size: 1, sha256: 'a' } });
const entry = (name, value, owner) => ({ name, value, type: 'string', ...owner });

const exported = (root, fields) =>
  platform.calls.client(ExportService).exportAssets({
    root,
    filter,
    page: { size: 100 },
    depth: ExportDepth.DESCENDANTS,
    parentLinks: false,
    files: { folders: true, archived: false, onlyPrimary: false, extensions: [] },
    metadata: { ofAssets: true, ofFiles: true, ofLinks: true },
    ...fields,
  });

const link = (parent, child) =>
  prisma.link.create({
    data: {
      fromKey: parent.key,
      toKey: child.key,
      type: 'parentChild',
      tags: [],
      createdBy: 'tester',
    },
  });

test("an asset needs a tag of each required type, unless it is a job's", async () => {
  await platform.calls
    .client(TagTypeService)
    .createTagTypes({ actor, types: [{ name: 'Stage', description, required: true }] });
  await platform.calls
    .client(TagService)
    .createTags({ actor, tags: [{ name: 'draft', description, typeName: 'Stage' }] });

  await expect(create('untagged', { requireTagTypes: true })).rejects.toThrow('"Stage"');
  const { asset } = await create('tagged', { requireTagTypes: true, tags: ['draft'] });
  await expect(
    assets.updateAsset({ actor, seen: await seen(asset), tags: { names: [] } }),
  ).rejects.toThrow('"Stage"');

  const ofJob = await create('untagged');
  await assets.updateAsset({ actor, seen: await seen(ofJob.asset), name: 'Renamed' });
  expect((await seen(ofJob.asset)).name).toBe('Renamed');
});

test('an update is refused if what access was decided on has changed', async () => {
  const { asset } = await create('raced');
  const stale = await seen(asset);
  await assets.updateAsset({ actor, seen: stale, name: 'Locked' });
  await expect(assets.updateAsset({ actor, seen: stale, name: 'Mine' })).rejects.toMatchObject({
    code: 'ASSET_CHANGED',
  });
});

test('an archived asset is not found by its name', async () => {
  const { asset } = await create('retired');
  const find = () => assets.findAssetsByName({ databaseId: 'parts', names: ['RETIRED'], filter });
  expect((await find()).assets).toHaveLength(1);
  await assets.archiveAsset({ actor, asset });
  expect(await find()).toEqual({ assets: [], withheld: [] });
});

test('a version records metadata, which a revert brings back only when asked', async () => {
  const { asset, key: assetKey } = await create('described', { files: [newFile('/a')] });
  expect((await versions.getAssetVersion({ asset, number: 0 })).files).toMatchObject([
    { path: '/a' },
  ]);
  const { key: fileKey } = await prisma.file.findFirst({ where: { assetKey } });
  await prisma.metadata.createMany({
    data: [entry('mass', '1', { assetKey }), entry('unit', 'mm', { fileKey, kind: 'attribute' })],
  });
  await versions.createAssetVersion({ actor, asset, comment: 'Release', files: [] });
  const recorded = [
    { path: '/', attribute: false, ...entry('mass', '1') },
    { path: '/a', attribute: true, ...entry('unit', 'mm') },
  ];
  expect((await versions.getAssetVersion({ asset, number: 1 })).metadata).toEqual(recorded);

  await prisma.metadata.updateMany({
    where: { OR: [{ assetKey }, { fileKey }] },
    data: { value: 'later' },
  });
  await prisma.metadata.create({ data: entry('new', 'later', { assetKey }) });
  await prisma.file.update({ where: { key: fileKey }, data: { path: '/moved' } });
  const afterRevert = async (revertMetadata) => {
    const { number } = await versions.revertAsset({ actor, asset, number: 1, revertMetadata });
    return (await versions.getAssetVersion({ asset, number })).metadata;
  };
  expect((await afterRevert(false)).map(({ path, value }) => `${path} ${value}`)).toEqual([
    '/ later',
    '/ later',
    '/a later',
  ]);
  expect(await afterRevert(true)).toEqual(recorded);
});

test('an export has the metadata that is asked for, but none of a hidden asset or its link', async () => {
  const [root, child] = [await create('root', { files: [newFile('/b')] }), await create('child')];
  const { key: fileKey } = await prisma.file.findFirst({ where: { assetKey: root.key } });
  const { id: linkId } = await link(root, child);
  await prisma.metadata.createMany({
    data: [
      entry('of', 'child', { assetKey: child.key }),
      entry('of', 'file', { fileKey }),
      entry('of', 'link', { linkId }),
    ],
  });
  const values = async (fields) => {
    const page = await exported(root.asset, fields);
    return [page.assets[1], page.assets[0].files[0], page.links[0]].flatMap(({ metadata }) =>
      metadata.map(({ value }) => value),
    );
  };
  expect(await values()).toEqual(['child', 'file', 'link']);
  expect(await values({ metadata: { ofFiles: true } })).toEqual(['file']);
  expect(await values({ metadata: { ofAssets: true, ofLinks: true } })).toEqual(['child', 'link']);
  const deny = [{ all: [{ field: 'assetName', operator: 'equals', values: ['child'] }], any: [] }];
  expect(await values({ filter: { ...filter, deny } })).toEqual(['file']);

  await prisma.metadata.updateMany({
    where: { linkId },
    data: { value: 'x'.repeat(32 * 1024 ** 2) },
  });
  await expect(values()).rejects.toThrow('32 MiB');
  await assets.deleteAsset({ actor, asset: child.asset });
  expect((await exported(root.asset)).links).toEqual([]);
});

test('an export ends a page before an asset with too many files, and refuses that one', async () => {
  const [small, large] = [await create('small'), await create('large')];
  await link(small, large);
  await prisma.$executeRaw`
    INSERT INTO files (asset_key, path, version)
    SELECT ${large.key}, '/' || n || '/', 0 FROM generate_series(0, 50000) AS n`;
  const { assets: page, nextToken: token } = await exported(small.asset);
  expect(page).toMatchObject([{ ref: small.asset, files: [] }]);
  await expect(exported(small.asset, { page: { size: 100, token } })).rejects.toThrow(
    '"large" has more than 50000 files',
  );
});
