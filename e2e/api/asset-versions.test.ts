import { Api, assetPath, EVERY_ROUTE, sha256, streamPath } from '../support/api.js';
import { outcome } from '../support/outcome.js';

const api = new Api();
const databaseId = await api.createDatabase();
const LATEST = { useLatestFiles: true, comment: 'Release' };

/** An asset whose version 1 holds these files. */
async function released(files, fields = {}) {
  const asset = await api.createAsset(databaseId, { files });
  const path = assetPath(asset);
  const created = await api.post(`${path}/createVersion`, { ...LATEST, ...fields });
  return { asset, path, created };
}

async function contents(asset) {
  const files = (await api.listFiles(asset)).filter(({ isFolder }) => !isFolder);
  const read = async ({ key }) => [key, String(await api.bytes(streamPath(asset, key)))];
  return Object.fromEntries(await Promise.all(files.map(read)));
}

const numbers = async (path) => (await api.get(path)).versions.map(({ Version }) => Version);

test("a version is created, listed and read as AWS's client expects", async () => {
  const files = { '/parts/a.txt': 'one', '/parts/a.txt.previewFile.png': 'picture' };
  const { asset, path, created } = await released(files, { versionAlias: 'RC1' });
  const { assetId } = asset;
  expect(created).toEqual({
    success: true,
    message: expect.any(String),
    operation: 'create',
    timestamp: expect.any(String),
    assetId,
    assetVersionId: '1',
  });
  const [{ versionId, lastModified }] = await api.listFiles(asset);
  await api.upload(asset, { '/parts/a.txt': 'later' });

  const { currentVersion } = await api.get(path);
  expect(currentVersion).toMatchObject({ Version: '1', Comment: 'Release', versionAlias: 'RC1' });
  expect((await api.get(`${path}/getVersions`)).versions).toMatchObject([
    { ...currentVersion, isCurrent: true, isArchived: false, fileCount: 1 },
    { Version: '0', isCurrent: false, fileCount: 0 },
  ]);
  expect(await api.get(`${path}/getVersion/1`)).toEqual({
    assetId,
    assetVersionId: '1',
    dateCreated: currentVersion.DateModified,
    createdBy: 'admin',
    comment: 'Release',
    versionAlias: 'RC1',
    isArchived: false,
    files: [
      {
        relativeKey: 'parts/a.txt',
        versionId,
        size: 3,
        lastModified,
        etag: `"${sha256('one')}"`,
        isPermanentlyDeleted: false,
        isLatestVersionArchived: false,
      },
    ],
    versionedMetadata: [],
  });
});

test("a version of chosen files skips those that are not the asset's own", async () => {
  const asset = await api.createAsset(databaseId, { files: { '/a': 'old', '/b': 'b' } });
  const [a] = await api.listFiles(asset);
  const [foreign] = await api.listFiles(
    await api.createAsset(databaseId, { files: { '/b': 'x' } }),
  );
  await api.upload(asset, { '/a': 'new' });
  const request = (...files) => [
    'POST',
    `${assetPath(asset)}/createVersion`,
    { comment: 'Chosen', files },
  ];
  const good = { relativeKey: 'a', versionId: a.versionId };
  const bad = [
    { relativeKey: '/b', versionId: foreign.versionId },
    { relativeKey: 'c', versionId: a.versionId },
    { relativeKey: 'd', versionId: 'null' },
  ];

  expect(await outcome(api, ...request(...bad))).toBe('400 NO_VALID_FILES');
  expect(await outcome(api, ...request(good, good))).toBe('400 DUPLICATE_PATH');
  expect(await outcome(api, ...request({ ...good, relativeKey: '../a' }))).toBe('400 INVALID_PATH');
  expect(await outcome(api, ...request())).toBe('400 INVALID_REQUEST');
  expect(await api.call(...request(good, ...bad))).toMatchObject({
    assetVersionId: '1',
    skippedFiles: ['b', 'c', 'd'],
  });
  expect(String(await api.bytes(`${streamPath(asset, '/a')}?avid=1`))).toBe('old');
});

test('racing requests get a number each, and the list pages through them', async () => {
  const path = assetPath(await api.createAsset(databaseId));
  await Promise.all([1, 2, 3, 4].map(() => api.post(`${path}/createVersion`, LATEST)));
  const { NextToken } = await api.get(`${path}/getVersions?pageSize=2`);
  expect(await numbers(`${path}/getVersions`)).toEqual(['4', '3', '2', '1', '0']);
  expect(await numbers(`${path}/getVersions?startingToken=${NextToken}`)).toEqual(['2', '1', '0']);
});

test('a version is renamed, archived and unarchived', async () => {
  const { asset, path } = await released(undefined, { versionAlias: 'RC1' });
  await api.call('PUT', `${path}/assetversions/1`, { comment: 'Final' });
  expect(await api.get(`${path}/getVersion/1`)).toMatchObject({
    comment: 'Final',
    versionAlias: 'RC1',
  });
  await api.call('PUT', `${path}/assetversions/1`, { versionAlias: '' });
  expect(await api.get(`${path}/getVersion/1`)).not.toHaveProperty('versionAlias');

  const post = (route) => outcome(api, 'POST', `${path}/assetversions/${route}`);
  expect(await post('1/archive')).toBe('400 VERSION_IS_CURRENT');
  expect(await post('0/unarchive')).toBe('400 VERSION_NOT_ARCHIVED');
  expect(await post('0/archive')).toBe('200');
  expect(await post('0/archive')).toBe('400 VERSION_ARCHIVED');
  expect(await numbers(`${path}/getVersions`)).toEqual(['1']);
  expect(await numbers(`${path}/getVersions?showArchived=true`)).toEqual(['1', '0']);
  expect(await post('0/unarchive')).toBe('200');
  const events = await api.auditEvents({ stream: 'actions', q: asset.assetId }, 6);
  expect(events.map(({ type }) => type.replace('asset_version_', ''))).toEqual([
    'unarchived',
    'archived',
    'updated',
    'updated',
    'created',
    'asset_created',
  ]);
});

test('revert copes with files that were changed, moved, archived, deleted or added', async () => {
  const kept = { '/changed': 'c', '/moved': 'm', '/old/archived': 'a', '/same': 's' };
  const { asset, path } = await released({
    ...kept,
    '/deleted': 'd',
    '/moved.previewFile.png': 'picture',
  });
  const before = await api.listFiles(asset);
  await api.upload(asset, { '/changed': 'c2', '/added': 'n' });
  await api.call('PUT', `${path}/setPrimaryFile`, { filePath: '/moved', primaryType: 'lod1' });
  await api.post(`${path}/moveFile`, { sourcePath: '/moved', destinationPath: '/elsewhere' });
  await api.call('DELETE', `${path}/archiveFile`, { filePath: '/old/', isPrefix: true });
  await api.call('DELETE', `${path}/deleteFile?key=/deleted`);
  await api.post(`${path}/createVersion`, LATEST);
  expect((await api.get(`${path}/getVersion/1`)).files).toMatchObject([
    { relativeKey: 'changed' },
    { relativeKey: 'deleted', isPermanentlyDeleted: true },
    { relativeKey: 'moved', isPermanentlyDeleted: false },
    { relativeKey: 'old/archived', isLatestVersionArchived: true },
    { relativeKey: 'same' },
  ]);

  expect(await api.post(`${path}/revertAssetVersion/1`)).toMatchObject({
    assetVersionId: '3',
    skippedFiles: ['deleted'],
  });
  expect(await contents(asset)).toEqual(kept);
  const after = await api.listFiles(asset);
  expect(after.find(({ key }) => key === '/moved')).toMatchObject({
    primaryType: 'lod1',
    previewFile: '/moved.previewFile.png',
  });
  expect(String(await api.bytes(streamPath(asset, '/moved.previewFile.png')))).toBe('picture');
  expect(after.at(-1).versionId).toBe(before.at(-1).versionId);
  expect((await api.get(`${path}/fileInfo?key=/changed`)).versions).toHaveLength(3);
  expect((await api.get(path)).currentVersion.Comment).toBe('Reverted to version 1');

  await api.post(`${path}/revertAssetVersion/2`, { comment: 'Undo' });
  expect(await contents(asset)).toEqual({
    '/added': 'n',
    '/changed': 'c2',
    '/elsewhere': 'm',
    '/same': 's',
  });
  await api.post(`${path}/revertAssetVersion/0`);
  expect((await api.get(path)).assetType).toBe('none');
});

test("revert changes nothing if a file's old name has become a folder's", async () => {
  const { asset, path } = await released({ '/a': 'one' });
  await api.post(`${path}/moveFile`, { sourcePath: '/a', destinationPath: '/b' });
  await api.upload(asset, { '/a/inner': 'two' });
  expect(await outcome(api, 'POST', `${path}/revertAssetVersion/1`)).toBe('400 PATH_CONFLICT');
  expect(await contents(asset)).toEqual({ '/a/inner': 'two', '/b': 'one' });
});

test('each route refuses a version that is missing or malformed, and a stranger', async () => {
  const { path } = await released();
  const stranger = await api.createUser([EVERY_ROUTE]);
  const routes = (version) => [
    ['GET', `${path}/getVersion/${version}`],
    ['POST', `${path}/revertAssetVersion/${version}`],
    ['PUT', `${path}/assetversions/${version}`, { comment: 'Final' }],
    ['POST', `${path}/assetversions/${version}/archive`],
    ['POST', `${path}/assetversions/${version}/unarchive`],
  ];
  for (const [caller, requests, expected] of [
    [api, routes(7), '404 VERSION_NOT_FOUND'],
    [api, routes(2 ** 40), '400 INVALID_REQUEST'],
    [
      stranger,
      [...routes(0), ['GET', `${path}/getVersions`], ['POST', `${path}/createVersion`, LATEST]],
      '403 OBJECT_FORBIDDEN',
    ],
  ]) {
    for (const request of requests) expect(await outcome(caller, ...request)).toBe(expected);
  }
});
