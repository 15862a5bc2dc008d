import { Api, assetPath, EVERY_ROUTE, sha256 } from '../support/api.js';
import { outcome } from '../support/outcome.js';

const api = new Api();
const databaseId = await api.createDatabase();
const make = (assetId, fields) =>
  api.createAsset(databaseId, { assetId, assetName: `The ${assetId}`, ...fields });

async function link(from, to, assetLinkAliasId) {
  const ends = {
    fromAssetDatabaseId: databaseId,
    fromAssetId: from,
    toAssetDatabaseId: databaseId,
    toAssetId: to,
  };
  const body = { ...ends, relationshipType: 'parentChild', assetLinkAliasId };
  return (await api.post('/asset-links', body)).assetLinkId;
}

// car > wheel (twice) > bolt; car > engine > bolt, piston. The engine is secret.
const car = await make('car', { files: { '/car.glb': 'car' } });
const wheel = await make('wheel', {
  files: {
    '/cad/Wheel.GLB': 'wheel',
    '/cad/Wheel.GLB.previewFile.png': 'png',
    '/notes.txt': 'notes',
    '/old.glb': 'old',
  },
});
const engine = await make('engine', { tags: ['secret'], files: { '/engine.glb': 'engine' } });
await make('bolt', { isDistributable: false, files: { '/bolt.glb': 'bolt' } });
await make('piston');
const retired = await make('retired');
const leftWheel = await link('car', 'wheel', 'left');
await link('car', 'wheel', 'right');
await link('car', 'engine', 'secret alias');
await link('car', 'retired');
await link('wheel', 'bolt');
await link('engine', 'bolt');
await link('engine', 'piston');
await api.call('DELETE', `${assetPath(retired)}/archiveAsset`);
await api.post(`${assetPath(wheel)}/createFolder`, { relativeKey: '/empty/' });
await api.call('DELETE', `${assetPath(wheel)}/archiveFile?key=/old.glb`);
await api.call('PUT', `${assetPath(wheel)}/setPrimaryFile`, {
  filePath: '/notes.txt',
  primaryType: 'primary',
});
await api.post(`${assetPath(wheel)}/createVersion`, { useLatestFiles: true, comment: 'Release' });

const WHOLE = { fetchEntireChildrenSubtrees: true };
const exported = (asset, body, caller = api) => caller.post(`${assetPath(asset)}/export`, body);
const ids = ({ assets }) => assets.map(({ assetid }) => assetid);
const pairs = ({ relationships }) =>
  relationships
    .map((one) => `${one.parentAssetId}>${one.childAssetId}`)
    .toSorted((a, b) => a.localeCompare(b));

test("has the shape that AWS's client reads, with no body at all", async () => {
  const page = await exported(car);
  const [file] = await api.listFiles(car);
  expect(page).toMatchObject({ totalAssetsInTree: 3, assetsInThisPage: 3 });
  expect(page).not.toHaveProperty('NextToken');
  expect(page.assets[0]).toEqual({
    is_root_lookup_asset: true,
    id: 'car',
    assetid: 'car',
    databaseid: databaseId,
    assetname: 'The car',
    assettype: '.glb',
    bucketid: expect.any(String),
    bucketname: expect.any(String),
    bucketprefix: '/',
    description: 'Made by a test',
    isdistributable: true,
    tags: [],
    asset_version_id: '0',
    asset_version_createdate: expect.any(String),
    asset_version_comment: 'Initial version',
    archived: false,
    metadata: {},
    files: [
      {
        fileName: 'car.glb',
        key: 'car/car.glb',
        relativePath: '/car.glb',
        isFolder: false,
        size: 3,
        sha256: sha256('car'),
        dateCreatedCurrentVersion: file.lastModified,
        versionId: file.versionId,
        storageClass: 'STANDARD',
        isArchived: false,
        currentAssetVersionFileVersionMismatch: true,
        previewFile: '',
        metadata: {},
        attributes: {},
      },
    ],
  });
  expect(page.assets[1]).toMatchObject({ is_root_lookup_asset: false, asset_version_id: '1' });
  expect(page.assets[1].files[0]).toMatchObject({
    key: 'wheel/cad/Wheel.GLB',
    previewFile: '/cad/Wheel.GLB.previewFile.png',
    currentAssetVersionFileVersionMismatch: false,
  });
  expect(page.relationships).toContainEqual({
    parentAssetId: 'car',
    parentAssetDatabaseId: databaseId,
    childAssetId: 'wheel',
    childAssetDatabaseId: databaseId,
    assetLinkType: 'parentChild',
    assetLinkId: leftWheel,
    assetLinkAliasId: 'left',
    metadata: {},
  });
});

test('gives metadata as a map, with types', async () => {
  const metadata = [{ metadataKey: 'mass', metadataValue: '2.5', metadataValueType: 'number' }];
  await api.call('PUT', `${assetPath(wheel)}/metadata`, { metadata });
  const [asset] = (await exported(wheel)).assets;
  expect(asset.metadata).toEqual({ mass: { valueType: 'number', value: '2.5' } });
  expect((await exported(wheel, { includeAssetMetadata: false })).assets[0].metadata).toEqual({});
});

test('pages hold each asset once, and the first holds every relationship', async () => {
  const pages = [await exported(car, { ...WHOLE, maxAssets: 1 })];
  while (pages.at(-1).NextToken) {
    pages.push(
      await exported(car, { ...WHOLE, maxAssets: 2, startingToken: pages.at(-1).NextToken }),
    );
  }
  expect(pages.map(ids)).toEqual([['car'], ['wheel', 'engine'], ['bolt', 'piston']]);
  expect(pages.map(pairs)).toEqual([
    ['car>engine', 'car>wheel', 'car>wheel', 'engine>bolt', 'engine>piston', 'wheel>bolt'],
    [],
    [],
  ]);
  expect(pages.map(({ totalAssetsInTree }) => totalAssetsInTree)).toEqual([5, 5, 5]);
});

test('takes the asset alone, or the links to its parents too', async () => {
  const alone = await exported(wheel, { ...WHOLE, fetchAssetRelationships: false });
  expect([ids(alone), pairs(alone)]).toEqual([['wheel'], []]);
  const both = await exported(wheel, { includeParentRelationships: true });
  expect([ids(both), pairs(both)]).toEqual([
    ['wheel', 'bolt'],
    ['car>wheel', 'car>wheel', 'wheel>bolt'],
  ]);
});

test.each([
  [{}, ['/cad/Wheel.GLB', '/notes.txt']],
  [{ fileExtensions: ['GLB', '.step'] }, ['/cad/Wheel.GLB']],
  [{ fileExtensions: ['.glb'], includeArchivedFiles: true }, ['/cad/Wheel.GLB', '/old.glb']],
  [{ fileExtensions: ['.txt'], includeFolderFiles: true }, ['/empty/', '/notes.txt']],
  [{ includeOnlyPrimaryTypeFiles: true }, ['/notes.txt']],
])('chooses files by %j', async (body, paths) => {
  const [{ files }] = (await exported(wheel, body)).assets;
  expect(files.map(({ relativePath }) => relativePath)).toEqual(paths);
});

test('signs and audits a URL for each active file of a distributable asset', async () => {
  const { assets } = await exported(wheel, {
    generatePresignedUrls: true,
    includeArchivedFiles: true,
    includeFolderFiles: true,
  });
  const signed = assets
    .flatMap(({ files }) => files)
    .filter((file) => file.presignedFileDownloadUrl);
  expect(signed.map(({ key }) => key)).toEqual(['wheel/cad/Wheel.GLB', 'wheel/notes.txt']);
  expect(await (await fetch(signed[0].presignedFileDownloadUrl)).text()).toBe('wheel');
  const events = await api.auditEvents({ stream: 'file-download', q: databaseId }, 2);
  expect(new Set(events.map(({ details }) => details.filePath))).toEqual(
    new Set(['/cad/Wheel.GLB', '/notes.txt']),
  );
});

test('masks a hidden asset, and tells nothing of what only it leads to', async () => {
  const user = await api.createUser([
    EVERY_ROUTE,
    ['asset', ['GET'], [['databaseId', 'equals', databaseId]]],
    ['asset', ['GET'], [['tags', 'is_one_of', 'secret']], 'deny'],
  ]);
  const page = await exported(car, WHOLE, user);
  expect(ids(page)).toEqual(['car', 'wheel', 'engine', 'bolt']);
  expect(page.assets[2]).toEqual({ ...engine, assetid: 'engine', unauthorizedAsset: true });
  expect(pairs(page)).toEqual(['car>engine', 'car>wheel', 'car>wheel', 'wheel>bolt']);
  expect(page.totalAssetsInTree).toBe(4);
  expect(JSON.stringify(page)).not.toMatch(/piston|secret/);

  const bolt = { databaseId, assetId: 'bolt' };
  expect(pairs(await exported(bolt, { includeParentRelationships: true }, user))).toEqual([
    'wheel>bolt',
  ]);
  expect(await outcome(user, 'POST', `${assetPath(engine)}/export`)).toBe('403 OBJECT_FORBIDDEN');
});

test.each([
  [car, { maxAssets: 1001 }, '400 INVALID_REQUEST'],
  [car, { startingToken: 'forged' }, '400 INVALID_PAGE_TOKEN'],
  [retired, {}, '404 ASSET_NOT_FOUND'],
])('refuses %j with %j', async (asset, body, expected) => {
  expect(await outcome(api, 'POST', `${assetPath(asset)}/export`, body)).toBe(expected);
});
