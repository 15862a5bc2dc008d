import { Api, assetPath, EVERY_ROUTE, sha256, streamPath } from '../support/api.js';
import { filesOf, outcome, PNG } from './files-support.js';

const api = new Api();
const databaseId = await api.createDatabase();
const asset = await api.createAsset(databaseId, {
  files: { '/digits.txt': '0123456789', '/empty': '', '/page.html': '<script>alert(1)</script>' },
});
const digits = streamPath(asset, '/digits.txt');
const etag = `"${sha256('0123456789')}"`;

describe('streaming', () => {
  test.each([
    [{}, 200, '0123456789', null],
    [{ range: 'bytes=2-4' }, 206, '234', 'bytes 2-4/10'],
    [{ range: 'bytes=7-' }, 206, '789', 'bytes 7-9/10'],
    [{ range: 'bytes=-2' }, 206, '89', 'bytes 8-9/10'],
    [{ range: 'bytes=-99' }, 206, '0123456789', 'bytes 0-9/10'],
    [{ range: 'bytes=8-99' }, 206, '89', 'bytes 8-9/10'],
    [{ range: 'bytes=0-1,5-6' }, 200, '0123456789', null],
    [{ range: 'bytes=x' }, 200, '0123456789', null],
    [{ range: 'bytes=2-4', 'if-range': etag }, 206, '234', 'bytes 2-4/10'],
    [{ range: 'bytes=2-4', 'if-range': '"older"' }, 200, '0123456789', null],
    [{ 'if-none-match': etag }, 304, '', null],
    [{ range: 'bytes=10-' }, 416, expect.stringContaining('RANGE_NOT'), 'bytes */10'],
  ])('%j gives %i', async (headers, status, body, contentRange) => {
    const response = await api.fetch(digits, { headers });
    expect([response.status, await response.text(), response.headers.get('content-range')]).toEqual(
      [status, body, contentRange],
    );
  });

  test('HEAD gives the size and type', async () => {
    const response = await api.fetch(digits, { method: 'HEAD' });
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-length': '10',
      'content-type': 'text/plain',
      'accept-ranges': 'bytes',
      etag,
    });
  });

  test('an empty file streams', async () => {
    expect(await api.bytes(streamPath(asset, '/empty'))).toHaveLength(0);
  });

  test('stored HTML is served in a sandbox', async () => {
    const { headers } = await api.fetch(streamPath(asset, '/page.html'));
    expect(headers.get('content-security-policy')).toMatch(/^sandbox;/);
    expect(headers.get('x-content-type-options')).toBe('nosniff');
  });

  test('a missing file or version is named', async () => {
    expect(await api.send('GET', streamPath(asset, '/absent'))).toEqual({
      status: 404,
      body: { code: 'FILE_NOT_FOUND', message: 'The file "/absent" does not exist' },
    });
    expect((await api.send('GET', `${digits}?v=abc123`)).body.code).toBe('VERSION_NOT_FOUND');
  });

  test('an asset that is not distributable is refused, and both outcomes are audited', async () => {
    const files = { '/a': 'x' };
    const closed = await api.createAsset(databaseId, { isDistributable: false, files });
    expect((await api.send('GET', streamPath(closed, '/a'))).status).toBe(403);
    await api.auditEvents({
      stream: 'authorization',
      q: `${closed.assetId}\\" is not distributable`,
    });

    const open = await api.createAsset(databaseId, { files });
    await api.bytes(streamPath(open, '/a'));
    const stream = 'file-download-streamed';
    expect(await api.auditEvents({ stream, q: open.assetId })).toMatchObject([
      { user: 'admin', details: { ...open, filePath: '/a' } },
    ]);
    expect(await api.auditEvents({ stream, q: closed.assetId }, 0)).toEqual([]);
  });
});

describe('names', () => {
  test.each([
    '/零件 🙂.glb',
    '/a#b%20c+d?e.txt',
    `/"it's" (1)*.txt`,
    '/no extension',
    '/a/b;c/d=e&f',
  ])('%s is listed and streamed under the same name', async (path) => {
    const own = await api.createAsset(databaseId, { files: { [path]: path } });
    expect((await api.listFiles(own))[0].key).toBe(path);
    const response = await api.fetch(streamPath(own, path));
    expect(await response.text()).toBe(path);
    const [, name] = response.headers.get('content-disposition').split("UTF-8''");
    expect(decodeURIComponent(name)).toBe(path.split('/').at(-1));
  });

  test('composed and decomposed spellings are one file', async () => {
    const own = await api.createAsset(databaseId, { files: { '/\u00fc.glb': 'first' } });
    await api.upload(own, { '/u\u0308.glb': 'second' });
    expect(await api.listFiles(own)).toHaveLength(1);
    expect(String(await api.bytes(streamPath(own, '/u\u0308.glb')))).toBe('second');
  });
});

test('files come page by page, and by prefix', async () => {
  const paths = ['/B', '/a/1', '/a/2', '/a_3', '/b', '/é'];
  const files = Object.fromEntries(paths.toReversed().map((path) => [path, 'x']));
  const list = `${assetPath(await api.createAsset(databaseId, { files }))}/listFiles`;
  const keys = (page) => page.files.map(({ key }) => key);

  const first = await api.get(`${list}?pageSize=3`);
  const second = await api.get(`${list}?maxItems=3&startingToken=${first.NextToken}`);
  expect([keys(first), keys(second)]).toEqual([paths.slice(0, 3), paths.slice(3)]);
  expect(second.NextToken).toBeUndefined();
  expect(keys(await api.get(`${list}?prefix=a_`))).toEqual(['/a_3']);
  expect(keys(await api.get(`${list}?prefix=/a/`))).toEqual(['/a/1', '/a/2']);
});

test('a model finds its textures by relative URL, in either Unicode form', async () => {
  const files = {
    '/Box With Spaces/Box With Spaces.gltf': 'model',
    '/Box With Spaces/Normal Map.png': 'normal',
    '/Box With Spaces/\u00fc.png': 'umlaut',
    '/parts/sub/Box.glb': 'box',
  };
  const own = await api.createAsset(databaseId, { files });
  const model = api.url + streamPath(own, '/Box With Spaces/Box With Spaces.gltf');
  const texts = ['Normal%20Map.png', 'u\u0308.png', '../parts/sub/Box.glb'].map(async (uri) =>
    String(await api.bytes(new URL(uri, model).href.slice(api.url.length))),
  );
  expect(await Promise.all(texts)).toEqual(['normal', 'umlaut', 'box']);
});

describe('an asset with history, previews and auxiliary files', () => {
  const key = '/models/a.txt';
  const previewFile = `${key}.previewFile.png`;
  let own;
  let first;

  beforeAll(async () => {
    const files = { [key]: 'first', [previewFile]: PNG };
    own = filesOf(api, await api.createAsset(databaseId, { files }));
    first = await own.info(key);
    await api.upload(own.asset, { [key]: 'the second' });
    await own.upload('assetPreview', '/cover.png', PNG);
    await own.upload('auxiliary', `${key}/octree.bin`, '0123456789');
  });

  test('lists the file alone, with the fields of both dialects', async () => {
    const { files, items } = await api.get(`${assetPath(own.asset)}/listFiles?pageSize=1`);
    expect(items).toEqual(files);
    expect(files).toEqual([
      {
        key,
        relativePath: key,
        fileName: 'a.txt',
        size: 10,
        contentType: 'text/plain',
        sha256: sha256('the second'),
        etag: `"${sha256('the second')}"`,
        versionId: expect.any(String),
        lastModified: expect.stringMatching(/^\d{4}-.*Z$/),
        dateCreatedCurrentVersion: files[0].lastModified,
        storageClass: 'STANDARD',
        isFolder: false,
        isArchived: false,
        hasPreview: true,
        previewFile,
        currentAssetVersionFileVersionMismatch: true,
      },
    ]);
    const basic = await own.list({ basic: true });
    expect(basic).toEqual([{ ...files[0], currentAssetVersionFileVersionMismatch: undefined }]);
  });

  test('describes the file, with its versions unless told not to', async () => {
    const info = await own.info(key);
    expect(info).toMatchObject({ key, size: 10, contentType: 'text/plain', previewFile });
    expect(info.versions).toMatchObject([
      { versionId: info.versionId, size: 10, isLatest: true, createdBy: 'admin' },
      { versionId: first.versionId, size: 5, isLatest: false, lastModified: first.lastModified },
    ]);
    const { body } = await own.send('GET', `fileInfo?filePath=${key}&includeVersions=false`);
    expect(body).toEqual({ ...info, versions: undefined });
  });

  test.each(['/models', 'models/'])('describes %s, a folder only by its files', async (path) => {
    expect(await own.info(path)).toMatchObject({ key: '/models/', isFolder: true, versions: [] });
  });

  test.each(['v', 'versionId'])('streams an earlier version by %s', async (name) => {
    expect(await own.text(key, `?${name}=${first.versionId}`)).toBe('first');
  });

  test('streams auxiliary files, which are apart from the others', async () => {
    const path = `${key}/octree.bin`;
    const part = await own.auxiliary(path, { headers: { range: 'bytes=2-4' } });
    expect([part.status, await part.text()]).toEqual([206, '234']);
    expect((await own.auxiliary(path, { method: 'HEAD' })).headers.get('content-length')).toBe(
      '10',
    );
    expect((await own.auxiliary(key)).status).toBe(404);
    expect((await api.fetch(streamPath(own.asset, path))).status).toBe(404);
  });

  test('signs URLs that need no credential, and audits each', async () => {
    const download = async (request) => {
      const { body } = await own.send('POST', 'download', request);
      const response = await fetch(body.downloadUrl);
      return { ...body, status: response.status, text: await response.text() };
    };
    expect(await download({ downloadType: 'assetFile', key })).toMatchObject({
      status: 200,
      text: 'the second',
      expiresIn: 86_400,
      downloadType: 'assetFile',
    });
    const { versionId } = first;
    expect(await download({ key: own.asset.assetId + key, versionId })).toMatchObject({
      text: 'first',
      versionId,
    });
    expect(await download({ downloadType: 'assetPreview' })).toMatchObject({
      key: '/cover.png',
      text: String(PNG),
    });
    const events = await api.auditEvents({ stream: 'file-download', q: own.asset.assetId }, 3);
    expect(events.map(({ details }) => details.filePath).toSorted()).toEqual([
      '/cover.png',
      key,
      key,
    ]);
  });

  const forged = (json) => Buffer.from(json).toString('base64url');
  test.each([
    ['400 INVALID_PAGE_TOKEN', 'GET', 'listFiles?startingToken=forged', undefined],
    ['400 INVALID_PAGE_TOKEN', 'GET', `listFiles?startingToken=${forged('"\\ud800"')}`, undefined],
    ['400 INVALID_REQUEST', 'GET', 'listFiles?assetVersionId=99999999999', undefined],
    ['404 VERSION_NOT_FOUND', 'GET', 'listFiles?assetVersionId=7', undefined],
    ['400 INVALID_REQUEST', 'GET', 'fileInfo', undefined],
    ['400 INVALID_PATH', 'GET', 'fileInfo?key=/a%00', undefined],
    ['404 FILE_NOT_FOUND', 'GET', 'fileInfo?key=/model', undefined],
    ['404 FILE_NOT_FOUND', 'GET', 'fileInfo?key=/cover.png', undefined],
    ['400 INVALID_REQUEST', 'GET', `download/stream${key}?v=a&avid=0`, undefined],
    ['404 VERSION_NOT_FOUND', 'GET', `download/stream${key}?assetVersionIdAlias=none`, undefined],
    ['400 INVALID_REQUEST', 'POST', 'download', { downloadType: 'assetFile' }],
    ['400 INVALID_REQUEST', 'POST', 'download', { downloadType: 'assetPreview', versionId: 'a' }],
    ['404 FILE_NOT_FOUND', 'POST', 'download', { key: `${key}_preview` }],
  ])('%s: %s %s %j', async (result, ...request) => {
    expect(outcome(await own.send(...request))).toBe(result);
  });

  test('shows nothing to one who may not read it', async () => {
    const user = await api.createUser([
      EVERY_ROUTE,
      ['asset', ['GET'], [['assetName', 'equals', 'Another']]],
    ]);
    const reads = [
      ['GET', `fileInfo?key=${key}`],
      ['GET', 'fileInfo?key=/models/'],
      ['GET', 'fileInfo?key=/absent'],
      ['GET', `auxiliaryPreviewAssets/stream${key}/octree.bin`],
      ['POST', 'download', { key }],
    ];
    for (const read of reads) {
      expect(outcome(await filesOf(user, own.asset).send(...read))).toBe('403 OBJECT_FORBIDDEN');
      const absent = filesOf(api, { databaseId, assetId: 'absent' });
      expect(outcome(await absent.send(...read))).toBe('404 ASSET_NOT_FOUND');
    }
    const another = await api.createAsset(databaseId, {
      assetName: 'Another',
      files: { '/a': 'a' },
    });
    expect((await filesOf(user, another).info('/a')).size).toBe(1);
  });
});

test('an asset that is not distributable gives no URL and no auxiliary file', async () => {
  const fields = { isDistributable: false, files: { '/a': 'x' } };
  const closed = filesOf(api, await api.createAsset(databaseId, fields));
  await closed.upload('auxiliary', '/a/tile', 'x');
  expect(outcome(await closed.send('POST', 'download', { key: '/a' }))).toBe(
    '400 NOT_DISTRIBUTABLE',
  );
  expect((await closed.auxiliary('/a/tile')).status).toBe(403);
});

test('an asset version keeps its files under their paths of the time', async () => {
  const files = {
    '/a': 'first',
    '/a.previewFile.png': PNG,
    '/archived': 'b',
    '/deleted': 'c',
    '/same': 'd',
  };
  const own = filesOf(api, await api.createAsset(databaseId, { files }));
  const snapshot = () =>
    own.send('POST', 'createVersion', {
      useLatestFiles: true,
      comment: 'Kept',
      versionAlias: 'rc',
    });
  await snapshot();
  await api.upload(own.asset, { '/a': 'second' });
  await own.move('/a', '/moved');
  await own.send('DELETE', 'archiveFile?key=/archived');
  await own.send('DELETE', 'deleteFile?key=/deleted');

  expect(await own.list({ assetVersionId: 1 })).toMatchObject([
    { key: '/a', size: 5 },
    { key: '/archived', isArchived: true },
    { key: '/same' },
  ]);
  expect(await own.list()).toMatchObject([
    { key: '/moved', currentAssetVersionFileVersionMismatch: true },
    { key: '/same', currentAssetVersionFileVersionMismatch: false },
  ]);
  expect((await own.info('/moved')).versions.map(({ assetVersionIds }) => assetVersionIds)).toEqual(
    [[], [{ id: '1', label: 'v1 (rc)' }]],
  );
  for (const query of ['?avid=1', '?assetVersionId=1', '?assetVersionIdAlias=rc']) {
    expect(await own.text('/a', query)).toBe('first');
  }
  const link = (fields) => own.send('POST', 'download', { key: '/a', ...fields });
  expect((await link({ assetVersionId: '1' })).body.sha256).toBe(sha256('first'));
  expect(outcome(await link({ assetVersionId: '1', key: '/deleted' }))).toBe('404 FILE_NOT_FOUND');
  await snapshot();
  expect(outcome(await link({ assetVersionIdAlias: 'rc' }))).toBe('400 AMBIGUOUS_ALIAS');
});
