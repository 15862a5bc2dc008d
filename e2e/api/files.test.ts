import { Api, assetPath, sha256, streamPath } from '../support/api.js';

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
