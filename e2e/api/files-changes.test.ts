import { Api, EVERY_ROUTE, streamPath } from '../support/api.js';
import { filesOf, outcome, PNG } from './files-support.js';

const api = new Api();
const databaseId = await api.createDatabase();
const newAsset = async (files, { database = databaseId, ...fields } = {}) =>
  filesOf(api, await api.createAsset(database, { files, ...fields }));

const PREVIEW = '/a.glb.previewFile.png';

describe('moving', () => {
  test('a file takes its history, preview and auxiliary files along', async () => {
    const own = await newAsset({ '/a.glb': 'one', [PREVIEW]: PNG, '/a.glb2': 'other' });
    await api.upload(own.asset, { '/a.glb': 'two' });
    await own.upload('auxiliary', '/a.glb/tiles/0.bin', 'tile');
    const { versions } = await own.info('/a.glb');

    expect(await own.move('/a.glb', '/new/b.glb')).toEqual({
      status: 200,
      body: {
        success: true,
        message: 'File moved successfully',
        sourcePath: '/a.glb',
        destinationPath: '/new/b.glb',
        affectedFiles: ['/a.glb', '/new/b.glb', PREVIEW, '/new/b.glb.previewFile.png'],
        affectedCount: 2,
      },
    });
    expect(await own.paths()).toEqual(['/a.glb2', '/new/b.glb']);
    expect(versions).toHaveLength(2);
    expect(await own.info('/new/b.glb')).toMatchObject({
      versions,
      previewFile: '/new/b.glb.previewFile.png',
    });
    expect(await (await own.auxiliary('/new/b.glb/tiles/0.bin')).text()).toBe('tile');
    expect((await own.auxiliary('/a.glb/tiles/0.bin')).status).toBe(404);
  });

  test('a folder moves whole, and its namesakes stay', async () => {
    const own = await newAsset({ '/🙂/a': 'a', '/🙂/sub/b': 'b', '/🙂2/c': 'c', '/🙂.txt': 'd' });
    await own.send('POST', 'createFolder', { folderPath: '/🙂/empty/' });
    await own.send('DELETE', 'archiveFile?key=/🙂/a');
    expect((await own.move('🙂', '/x/y')).body.affectedCount).toBe(3);
    expect(await own.paths()).toEqual(['/x/y/empty/', '/x/y/sub/b', '/🙂.txt', '/🙂2/c']);
    expect((await own.info('/x/y/a')).isArchived).toBe(true);
  });

  test('of racing moves, from one place or to one, exactly one wins', async () => {
    const own = await newAsset({ '/a': 'a', '/b': 'b', '/c': 'c' });
    const winners = async (moves) => {
      const answers = await Promise.all(moves.map(([from, to]) => own.move(from, to)));
      expect(answers.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 400]);
      return answers.find(({ status }) => status === 200).body;
    };
    const first = await winners([
      ['/a', '/x1'],
      ['/a', '/x2'],
    ]);
    const second = await winners([
      ['/b', '/z'],
      ['/c', '/z'],
    ]);
    const left = second.sourcePath === '/b' ? '/c' : '/b';
    expect(await own.paths()).toEqual([left, first.destinationPath, '/z']);
    expect(await own.text('/z')).toBe(second.sourcePath.slice(1));
  });
});

describe('copying', () => {
  test('a copy in another database has the current bytes, and outlives its source', async () => {
    const source = await newAsset({ '/a.glb': 'one', [PREVIEW]: PNG });
    await api.upload(source.asset, { '/a.glb': 'two' });
    const database = await api.createDatabase({ restrictFileUploadsToExtensions: '.glb' });
    const target = await newAsset(undefined, { database });

    expect(outcome(await source.copy('/a.glb', '/b.txt', target.asset))).toBe(
      '400 EXTENSION_NOT_ALLOWED',
    );
    expect((await source.copy('/a.glb', '/b.GLB', target.asset)).body).toMatchObject({
      message: 'File copied successfully',
      sourcePath: '/a.glb',
      destinationPath: '/b.GLB',
      affectedFiles: ['/b.GLB', '/b.GLB.previewFile.png'],
    });
    await source.send('DELETE', 'deleteFile?key=/a.glb');
    expect(await target.text('/b.GLB')).toBe('two');
    expect(await target.info('/b.GLB')).toMatchObject({
      hasPreview: true,
      versions: [{ size: 3 }],
    });
    expect((await api.get(`/database/${database}/assets/${target.asset.assetId}`)).assetType).toBe(
      '.glb',
    );
  });

  test('a folder is copied without what is archived', async () => {
    const own = await newAsset({ '/d/a': 'a', '/d/sub/b': 'b' });
    await own.send('POST', 'createFolder', { folderPath: '/d/empty/' });
    await own.send('DELETE', 'archiveFile?key=/d/a');
    await own.copy('/d/', '/e/');
    expect(await own.paths({ prefix: '/e', includeArchived: true })).toEqual([
      '/e/empty/',
      '/e/sub/b',
    ]);
    expect(await own.text('/e/sub/b')).toBe('b');
  });

  test('a copy over an archived file becomes its next version', async () => {
    const previews = { '/a.previewFile.png': PNG, '/b.previewFile.gif': 'GIF89a' };
    const own = await newAsset({ '/a': 'newer', '/b': 'old', ...previews });
    await own.send('DELETE', 'archiveFile?key=/b');
    await own.copy('/a', '/b');
    expect(await own.info('/b')).toMatchObject({
      isArchived: false,
      versions: [{ size: 5 }, { size: 3 }],
    });
    const { body } = await own.send('DELETE', 'deleteFile?key=/b');
    expect(body.affectedFiles).toEqual(['/b', '/b.previewFile.png']);
  });

  test('nothing leaves an asset that is not distributable', async () => {
    const closed = await newAsset({ '/a': 'a' }, { isDistributable: false });
    const open = await newAsset();
    expect(outcome(await closed.copy('/a', '/a', open.asset))).toBe('403 NOT_DISTRIBUTABLE');
    expect((await closed.copy('/a', '/b')).status).toBe(200);
    expect(await open.paths()).toEqual([]);
  });

  test('copies in opposite directions do not deadlock', async () => {
    const [a, b] = [await newAsset({ '/f': 'a' }), await newAsset({ '/f': 'b' })];
    const copies = ['/1', '/2', '/3'].flatMap((to) => [
      a.copy('/f', to, b.asset),
      b.copy('/f', to, a.asset),
    ]);
    expect((await Promise.all(copies)).map(({ status }) => status)).toEqual(Array(6).fill(200));
  });
});

test('metadata and attributes follow a move and a copy', async () => {
  const own = await newAsset({ '/d/a': 'a', '/d/b': 'b' });
  const types = ['metadata', 'attribute'];
  for (const type of types) {
    const metadata = [{ metadataKey: 'origin', metadataValue: type }];
    await own.send('PUT', 'metadata/file', { filePath: '/d/a', type, metadata });
  }
  await own.move('/d', '/moved');
  await own.copy('/moved', '/copied');
  const valuesOf = (path) =>
    Promise.all(
      types.map(async (type) => {
        const { body } = await own.send('GET', `metadata/file?filePath=${path}&type=${type}`);
        return body.metadata[0]?.metadataValue;
      }),
    );
  expect(await valuesOf('/moved/a')).toEqual(types);
  expect(await valuesOf('/copied/a')).toEqual(types);
  expect(await valuesOf('/copied/b')).toEqual([undefined, undefined]);
});

test('archiving hides a file and its preview until it is brought back', async () => {
  const own = await newAsset({ '/a.glb': 'a', [PREVIEW]: PNG });
  const { versionId } = await own.info('/a.glb');
  expect((await own.send('DELETE', 'archiveFile?key=/a.glb')).body).toMatchObject({
    message: 'File archived successfully',
    affectedFiles: ['/a.glb', PREVIEW],
  });
  expect(await own.paths()).toEqual([]);
  expect(await own.list({ includeArchived: true })).toMatchObject([{ isArchived: true }]);
  for (const path of ['/a.glb', PREVIEW]) {
    expect((await api.fetch(streamPath(own.asset, path))).status).toBe(404);
  }
  expect(await own.text('/a.glb', `?v=${versionId}`)).toBe('a');

  const { body } = await own.send('POST', 'unarchiveFile', { key: '/a.glb' });
  expect(body.message).toBe('File unarchived successfully');
  expect(await own.list()).toMatchObject([{ versionId, previewFile: PREVIEW }]);
});

test("a prefix, as AWS's client sends it, is a folder and not the start of a name", async () => {
  const own = await newAsset({ '/d/a': 'a', '/d/sub/b': 'b', '/d2': 'c' });
  const folder = { filePath: '/d', isPrefix: true };
  await own.send('DELETE', 'archiveFile', folder);
  expect([await own.paths(), (await own.info('/d')).isArchived]).toEqual([['/d2'], true]);
  await own.send('POST', 'unarchiveFile', { filePath: '/d/sub/' });
  expect(await own.paths()).toEqual(['/d/sub/b', '/d2']);
  const { body } = await own.send('DELETE', 'deleteFile', {
    ...folder,
    confirmPermanentDelete: true,
  });
  expect(body).toMatchObject({
    message: 'File deleted successfully',
    affectedFiles: ['/d/a', '/d/sub/b'],
  });
  expect(await own.paths({ includeArchived: true })).toEqual(['/d2']);
});

test('a created folder is listed, and only the documented form refuses a repeat', async () => {
  const own = await newAsset();
  expect((await own.send('POST', 'createFolder', { folderPath: '/new/' })).body).toEqual({
    success: true,
    message: 'Folder created successfully',
    folderPath: '/new/',
    relativeKey: '/new/',
  });
  expect(await own.list()).toMatchObject([
    { key: '/new/', fileName: 'new', size: 0, isFolder: true },
  ]);
  expect(outcome(await own.send('POST', 'createFolder', { folderPath: '/new/' }))).toBe(
    '400 FOLDER_EXISTS',
  );
  expect((await own.send('POST', 'createFolder', { relativeKey: 'new/' })).status).toBe(200);
  await own.send('DELETE', 'deleteFile?key=/new/');
  expect(await own.paths()).toEqual([]);
});

test('reverting adds a version with the earlier bytes', async () => {
  const own = await newAsset({ '/a': 'first' });
  const { versionId } = await own.info('/a');
  await api.upload(own.asset, { '/a': 'second' });
  const { body } = await own.send('POST', `revertFileVersion/${versionId}`, { key: '/a' });
  expect(body).toMatchObject({
    message: 'File version reverted successfully',
    key: '/a',
    filePath: '/a',
    revertedFromVersionId: versionId,
  });
  expect(await own.text('/a')).toBe('first');
  expect((await own.info('/a')).versions).toMatchObject([
    { versionId: body.newVersionId, size: 5 },
    { size: 6 },
    { versionId, size: 5 },
  ]);
});

test("a primary type is one file's in the documented form, and any number's in AWS's", async () => {
  const own = await newAsset({ '/a': 'a', '/b': 'b' });
  const set = async (body) => {
    await own.send('PUT', 'setPrimaryFile', body);
    return (await own.list()).map(({ primaryType }) => primaryType);
  };
  expect(
    (await own.send('PUT', 'setPrimaryFile', { key: '/a', primaryType: 'ifc' })).body,
  ).toMatchObject({
    message: 'Primary file type set successfully',
    key: '/a',
    primaryType: 'ifc',
  });
  expect(await set({ key: '/b', primaryType: 'ifc' })).toEqual([undefined, 'ifc']);
  expect(await set({ filePath: '/a', primaryType: 'other', primaryTypeOther: 'IFC' })).toEqual([
    'ifc',
    'ifc',
  ]);
  expect(await set({ filePath: '/b', primaryType: '' })).toEqual(['ifc', undefined]);
});

test("the asset's preview and its auxiliary files are deleted", async () => {
  const own = await newAsset({ '/a': 'a' });
  await own.upload('assetPreview', '/cover.png', PNG);
  for (const path of ['/a/1', '/a2/1', '/b']) await own.upload('auxiliary', path, 'x');

  expect((await own.send('DELETE', 'deleteAssetPreview')).body.message).toBe(
    'Asset preview deleted successfully',
  );
  expect(outcome(await own.send('DELETE', 'deleteAssetPreview'))).toBe('404 PREVIEW_NOT_FOUND');
  const route = 'deleteAuxiliaryPreviewAssetFiles';
  expect((await own.send('DELETE', route, { filePath: '/a' })).body.deletedCount).toBe(1);
  expect((await own.send('DELETE', route)).body).toMatchObject({
    message: 'Auxiliary preview files deleted successfully',
    deletedCount: 2,
  });
  expect(await own.paths()).toEqual(['/a']);
});

describe('refusals', () => {
  const transfer = (route) => (sourcePath, destinationPath) => [
    'POST',
    route,
    { sourcePath, destinationPath },
  ];
  const [move, copy] = [transfer('moveFile'), transfer('copyFile')];
  const either = (result, ...paths) => [
    [result, ...move(...paths)],
    [result, ...copy(...paths)],
  ];
  const primary = (body) => ['PUT', 'setPrimaryFile', { primaryType: 'lod1', ...body }];
  let own;
  let before;

  beforeAll(async () => {
    own = await newAsset({
      '/a.glb': 'a',
      [PREVIEW]: PNG,
      '/d/inner': 'b',
      '/e/x': 'c',
      '/old': 'd',
    });
    await own.send('DELETE', 'archiveFile?key=/old');
    before = await own.list({ includeArchived: true });
  });

  test.each([
    ...either('400 FILE_NOT_FOUND', '/absent', '/b'),
    ...either('400 DESTINATION_EXISTS', '/a.glb', '/d/inner'),
    ...either('400 DESTINATION_EXISTS', '/d/', '/e/'),
    ...either('400 INVALID_DESTINATION', '/a.glb', 'a.glb'),
    ...either('400 INVALID_DESTINATION', '/d/', '/d/deeper/'),
    ...either('400 PATH_CONFLICT', '/a.glb', '/d'),
    ...either('400 PATH_CONFLICT', '/d', '/old'),
    ...either('400 BLOCKED_EXTENSION', '/a.glb', '/a.ExE'),
    ...either('400 FILE_ARCHIVED', '/old', '/b'),
    ...either('400 FILE_IS_PREVIEW', PREVIEW, '/b.png'),
    ...either('400 FILE_IS_PREVIEW', '/a.glb', '/b.previewFile.png'),
    ...either('400 INVALID_PATH', '/a.glb', '/../b'),
    ...either('400 INVALID_PATH', '/a\0', '/b'),
    ...either('400 INVALID_REQUEST', '/d/', '/\ud800/'),
    ['400 INVALID_PATH', ...move('/d/', `/${'n'.repeat(1020)}/`)],
    ['400 DESTINATION_EXISTS', ...move('/a.glb', '/old')],
    ['400 INVALID_REQUEST', ...move('/a.glb')],
    [
      '404 ASSET_NOT_FOUND',
      'POST',
      'copyFile',
      { sourcePath: '/a.glb', destinationPath: '/b', destinationAssetId: 'absent' },
    ],
    ...['deleteFile', 'archiveFile'].flatMap((route) => [
      ['400 INVALID_REQUEST', 'DELETE', route, {}],
      ['404 FILE_NOT_FOUND', 'DELETE', `${route}?key=/absent`, {}],
      ['400 INVALID_PATH', 'DELETE', `${route}?key=/&isPrefix=true`, {}],
      ['400 FOLDER_NOT_EMPTY', 'DELETE', `${route}?key=/d/`, {}],
      ['400 FILE_IS_PREVIEW', 'DELETE', `${route}?key=${PREVIEW}`, {}],
      ['400 INVALID_REQUEST', 'DELETE', `${route}?key=/a.glb`, { filePath: '/e/x' }],
    ]),
    ['400 INVALID_REQUEST', 'DELETE', 'deleteFile', { filePath: '/a.glb' }],
    ['400 FILE_ARCHIVED', 'DELETE', 'archiveFile?key=/old', {}],
    ['400 INVALID_REQUEST', 'POST', 'unarchiveFile', {}],
    ['404 FILE_NOT_FOUND', 'POST', 'unarchiveFile', { key: '/absent' }],
    ['404 FILE_NOT_ARCHIVED', 'POST', 'unarchiveFile', { key: '/a.glb' }],
    ['400 INVALID_REQUEST', 'POST', 'createFolder', { folderPath: '/no-slash' }],
    ['400 FOLDER_EXISTS', 'POST', 'createFolder', { folderPath: '/d/' }],
    ['400 PATH_CONFLICT', 'POST', 'createFolder', { folderPath: '/a.glb/' }],
    ['400 INVALID_PATH', 'POST', 'createFolder', { folderPath: '//' }],
    ['400 INVALID_REQUEST', 'POST', 'revertFileVersion/abc', {}],
    ['404 VERSION_NOT_FOUND', 'POST', 'revertFileVersion/abc', { key: '/a.glb' }],
    ['404 FILE_NOT_FOUND', 'POST', 'revertFileVersion/abc', { key: '/absent' }],
    ['404 FILE_NOT_FOUND', ...primary({ key: '/absent' })],
    ['400 INVALID_PATH', ...primary({ key: '/d' })],
    ['400 FILE_ARCHIVED', ...primary({ key: '/old' })],
    ['400 INVALID_REQUEST', ...primary({ filePath: '/a.glb', primaryType: 'other' })],
  ])('%s: %s %s %j', async (result, ...request) => {
    expect(outcome(await own.send(...request))).toBe(result);
  });

  test("the current version, or another file's, is none to revert to", async () => {
    const revert = (key) => own.send('POST', `revertFileVersion/${before[0].versionId}`, { key });
    expect(outcome(await revert('/a.glb'))).toBe('400 VERSION_IS_CURRENT');
    expect(outcome(await revert('/e/x'))).toBe('404 VERSION_NOT_FOUND');
  });

  test('every change needs POST on the asset, and a copy GET on its source', async () => {
    const outbox = await newAsset({ '/a': 'a' }, { assetName: 'Write only' });
    const user = await api.createUser([
      EVERY_ROUTE,
      ['asset', ['GET', 'PUT', 'DELETE'], [['assetName', 'starts_with', 'asset-']]],
      ['asset', ['POST'], [['assetName', 'equals', 'Write only']]],
    ]);
    const key = '/a.glb';
    const changes = [
      move(key, '/b'),
      copy(key, '/b'),
      ['DELETE', `deleteFile?key=${key}`],
      ['DELETE', `archiveFile?key=${key}`],
      ['POST', 'unarchiveFile', { key: '/old' }],
      ['POST', 'createFolder', { folderPath: '/f/' }],
      ['POST', 'revertFileVersion/abc', { key }],
      primary({ key }),
      ['DELETE', 'deleteAssetPreview'],
      ['DELETE', 'deleteAuxiliaryPreviewAssetFiles'],
    ];
    const outcomes = (caller, asset) =>
      Promise.all(
        changes.map(async (change) => outcome(await filesOf(caller, asset).send(...change))),
      );
    expect(await outcomes(user, own.asset)).toEqual(changes.map(() => '403 OBJECT_FORBIDDEN'));
    expect(await outcomes(api, { databaseId, assetId: 'absent' })).toEqual(
      changes.map(() => '404 ASSET_NOT_FOUND'),
    );
    expect((await filesOf(user, outbox.asset).copy('/a', '/b')).status).toBe(403);
    expect((await filesOf(user, own.asset).copy(key, '/b', outbox.asset)).status).toBe(200);
  });

  test('none of them changed anything, and each real change has one audit event', async () => {
    expect(await own.list({ includeArchived: true })).toEqual(before);
    await own.move('/e', '/f');
    const events = await api.auditEvents({ stream: 'actions', q: own.asset.assetId }, 4);
    expect(new Set(events.map(({ line }) => /type: (\w+)/.exec(line)[1]))).toEqual(
      new Set(['asset_created', 'file_archived', 'file_copied', 'file_moved']),
    );
    expect(events).toHaveLength(4);
    expect(events.map(({ details }) => details)).toContainEqual({
      ...own.asset,
      sourcePath: '/e/',
      destinationPath: '/f/',
      count: 1,
    });
  });
});
