import { Api, assetPath, unique } from '../support/api.js';

const api = new Api();
const databaseId = await api.createDatabase();
const valid = { databaseId, assetName: 'Pump', description: 'A pump', isDistributable: true };

describe('the server', () => {
  const anyone = new Api(null);

  test('tells anyone its health, version and address', async () => {
    expect(await anyone.get('/healthz')).toEqual({ status: 'ok' });
    expect(await anyone.get('/readyz')).toEqual({ status: 'ok' });
    expect(await anyone.get('/api/version')).toEqual({
      version: '2.5.1',
      release: expect.stringMatching(/^\d+\.\d+\.\d+/),
    });
    expect((await anyone.get('/api/amplify-config')).api).toBe(api.url);
  });

  test("gives features as a string to AWS's client, and as an array to others", async () => {
    const aws = await api.fetch('/secure-config', { headers: { 'user-agent': 'vamscli/2.5.1' } });
    expect(typeof (await aws.json()).featuresEnabled).toBe('string');
    expect(Array.isArray((await api.get('/api/secure-config')).featuresEnabled)).toBe(true);
  });

  test.each([
    ['an unknown route', '/nowhere', undefined, 404, 'GET /nowhere'],
    ['a broken escape', '/database/%E0%A4%A', undefined, 400, '%E0%A4%A'],
    ['a NUL in an ID', `/database/${databaseId}/assets/a%00b`, undefined, 400, 'assetId'],
    ['a forged page token', '/assets?startingToken=abc', undefined, 400, '"abc"'],
    ['a page size of zero', '/assets?pageSize=0', undefined, 400, 'pageSize'],
    ['a body that is not JSON', '/assets', '{"a":', 400, 'not JSON'],
    ['no body', '/assets', '', 400, 'databaseId is required'],
    ['a body past its limit', '/assets', ' '.repeat(8 * 1024 ** 2 + 1), 413, '8388608'],
  ])('answers %s with a message and a code', async (_what, path, body, status, cause) => {
    const response = await api.fetch(path, { method: body === undefined ? 'GET' : 'POST', body });
    expect(response.status).toBe(status);
    expect(await response.json()).toEqual({
      message: expect.stringContaining(cause),
      code: expect.stringMatching(/^[A-Z_]+$/),
    });
  });

  test('reads a body that PowerShell saved as UTF-16', async () => {
    const body = Buffer.from(`\uFEFF${JSON.stringify({ ...valid, assetName: 'Tür' })}`, 'utf16le');
    const { assetId } = await (await api.fetch('/assets', { method: 'POST', body })).json();
    expect((await api.get(assetPath({ databaseId, assetId }))).assetName).toBe('Tür');
  });
});

describe('databases', () => {
  test('are created once, even by racing requests, with one audit record', async () => {
    const [{ bucketId }] = (await api.get('/buckets')).Items;
    const body = {
      databaseId: unique('db'),
      description: 'Engineering',
      defaultBucketId: bucketId,
      restrictFileUploadsToExtensions: '.GLB, png',
    };
    const answers = await Promise.all([1, 2, 3, 4].map(() => api.send('POST', '/database', body)));
    expect(answers.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([
      200, 400, 400, 400,
    ]);
    expect(answers.find(({ status }) => status === 400).body.message).toContain('already exists');

    const stored = { ...body, restrictFileUploadsToExtensions: '.glb,.png', assetCount: 0 };
    expect(await api.get(`/database/${body.databaseId}`)).toMatchObject(stored);
    expect((await api.get('/api/databases')).Items).toContainEqual(expect.objectContaining(stored));
    expect(await api.auditEvents({ stream: 'actions', q: body.databaseId })).toMatchObject([
      { type: 'database_created', user: 'admin' },
    ]);
  });

  test.each([
    [{ databaseId: 'abc' }, 'databaseId ("abc")'],
    [{ databaseId: 'has space' }, 'databaseId ("has space")'],
    [{ databaseId: 'Global' }, 'reserved'],
    [{ description: 'abc' }, 'description ("abc")'],
    [{ description: 'a\0bc' }, 'NUL'],
    [{ defaultBucketId: 'other' }, 'bucket "other" was not found'],
  ])('refuse %j', async (fields, cause) => {
    const body = { databaseId: unique('db'), description: 'Engineering', ...fields };
    expect(await api.send('POST', '/database', body)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining(cause) },
    });
  });

  test('come page by page, each once', async () => {
    const mine = [databaseId, await api.createDatabase(), await api.createDatabase()];
    const seen = [];
    for (let token = ''; token !== undefined;) {
      const page = await api.get(`/database?pageSize=2&startingToken=${token}`);
      seen.push(...page.Items.map((database) => database.databaseId));
      token = page.NextToken;
    }
    expect(seen).toEqual(expect.arrayContaining(mine));
    expect(new Set(seen).size).toBe(seen.length);
  });
});

describe('assets', () => {
  test('keep any name, in one Unicode form, and get an ID', async () => {
    const own = await api.createDatabase();
    await api.createTags(['a']);
    const assetName = 'Tu\u0308r 零件 "A":1/2; DROP TABLE assets';
    const { assetId } = await api.post('/assets', {
      ...valid,
      databaseId: own,
      assetName,
      tags: ['a'],
    });
    expect(assetId).toMatch(/^x[\da-f-]{36}$/);
    expect((await api.get(`/database/${own}/assets`)).Items).toMatchObject([
      {
        assetId,
        assetName: assetName.normalize('NFC'),
        tags: ['a'],
        assetType: 'none',
        status: 'active',
      },
    ]);
    expect(await api.auditEvents({ stream: 'actions', q: assetId })).toMatchObject([
      { type: 'asset_created', details: { databaseId: own, assetId } },
    ]);
  });

  test('take an ID of their own, once', async () => {
    const assetId = 'Größe 1, v2';
    await api.post('/assets', { ...valid, assetId });
    expect((await api.get(assetPath({ databaseId, assetId }))).assetId).toBe(assetId);
    expect((await api.send('POST', '/assets', { ...valid, assetId })).body.code).toBe(
      'ASSET_EXISTS',
    );
  });

  test('say whether it is the database or the asset that is missing', async () => {
    const codeOf = async (...request) => {
      const { status, body } = await api.send(...request);
      return `${status} ${body.code}`;
    };
    const noDatabase = '404 DATABASE_NOT_FOUND';
    expect(await codeOf('POST', '/assets', { ...valid, databaseId: 'absent' })).toBe(noDatabase);
    expect(await codeOf('GET', '/database/absent/assets')).toBe(noDatabase);
    expect(await codeOf('GET', '/database/absent/assets/xyz/listFiles')).toBe(noDatabase);
    expect(await codeOf('GET', `/database/${databaseId}/assets/xyz/listFiles`)).toBe(
      '404 ASSET_NOT_FOUND',
    );
  });

  test('take their type from their files', async () => {
    const asset = await api.createAsset(databaseId, { files: { '/a.GLB': 'x' } });
    expect((await api.get(assetPath(asset))).assetType).toBe('.glb');
    expect((await api.upload(asset, { '/b.png': 'x' })).assetType).toBe('folder');
  });
});

describe('the audit log', () => {
  test('keeps a failed request on one line, whatever it held', async () => {
    const mark = unique('mark');
    const asset = await api.createAsset(databaseId);
    await api.send('POST', '/uploads', { ...asset, key: `/${mark}\n[ACTIONS] \0\u2028` });
    const [{ line }] = await api.auditEvents({ stream: 'errors', q: mark });
    expect(line).toMatch(/^\[ERRORS]\[type: validation_error]\[user: admin]\[roles: \["admin"]]/);
    expect(line).not.toMatch(/[\p{Cc}\u2028]/u);
    const [denied] = await api.auditEvents({ stream: 'file-upload', q: mark });
    expect(denied.details.filePath).toContain('\0');
  });

  test('is searched for plain text, by time and page by page, newest first', async () => {
    const own = await api.createDatabase();
    for (const assetName of ['100%', '1000', '10_0']) await api.createAsset(own, { assetName });
    const events = await api.auditEvents({ stream: 'actions', q: own }, 4);
    expect(events.map(({ details }) => details.assetName)).toEqual([
      '10_0',
      '1000',
      '100%',
      undefined,
    ]);

    const search = (query) => api.get(`/audit/events?${new URLSearchParams(query).toString()}`);
    const first = await search({ stream: 'actions', q: own, pageSize: 3, user: '', to: '' });
    const second = await search({ stream: 'actions', q: own, startingToken: first.NextToken });
    expect([...first.events, ...second.events]).toEqual(events);
    const range = { from: events[3].timestamp, to: events[0].timestamp };
    expect((await search({ ...range, q: '"assetName": "100%' })).events).toEqual([events[2]]);
    expect((await search({ q: own, to: '2000-01-01' })).events).toEqual([]);
  });
});
