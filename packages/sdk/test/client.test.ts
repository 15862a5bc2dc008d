import { readdirSync, readFileSync } from 'node:fs';
import { VamsApiError, VamsClient, VamsConnectionError } from '../src/index.js';
import { pollDelay } from '../src/time.js';
import { fakeServer } from './fake-server.js';

const asset = { databaseId: 'parts', assetId: 'bolt' };
const database = { databaseId: 'parts', description: 'Some parts' };

async function connect(answer, options = {}) {
  const fake = await fakeServer(answer);
  return { ...fake, client: new VamsClient({ url: fake.url, apiKey: 'secret', ...options }) };
}

describe('requests', () => {
  test("carry the key and the package's version, below the address's path", async () => {
    const { url, requests } = await fakeServer(() => ({}));
    await new VamsClient({ url: `${url}/vams/`, apiKey: 'secret\r\n' }).databases.list();
    const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)));
    expect(requests[0]).toMatchObject({
      path: '/vams/database',
      headers: { authorization: 'Bearer secret', 'user-agent': `vams-sdk/${version}` },
    });
  });

  test('escape each segment of a path', async () => {
    const { client, requests } = await connect(() => ({}));
    await client.files.download(asset, '/a b/100%+#?.glb', {
      versionId: 'v1',
      range: { start: 4 },
    });
    expect(requests[0]).toMatchObject({
      path: '/database/parts/assets/bolt/download/stream/a%20b/100%25%2B%23%3F.glb?v=v1',
      headers: { range: 'bytes=4-' },
    });
  });

  test.each(['..', '.', ''])(
    'refuse the ID "%s", which would lead to another route',
    async (assetId) => {
      const { client, requests } = await connect(() => ({}));
      await expect(client.assets.get({ ...asset, assetId })).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
      });
      expect(requests).toEqual([]);
    },
  );

  test('need an http address, and a key that fits a header', () => {
    expect(() => new VamsClient({ url: 'localhost:8080' })).toThrow(
      '"localhost:8080" is not an http',
    );
    expect(() => new VamsClient({ url: 'http://127.0.0.1', apiKey: 'sec\nret' })).toThrow(
      /^The API key is empty, or holds a space or a character that no key has$/,
    );
  });

  test('for a list follow its tokens, as far as it is read', async () => {
    const { client, requests } = await connect((_, n) => ({
      body: { Items: [2 * n, 2 * n + 1], NextToken: `after${n}` },
    }));
    for await (const item of client.databases.all({ pageSize: 2 })) if (item === 3) break;
    expect(requests.map(({ path }) => path)).toEqual([
      '/database?pageSize=2',
      '/database?pageSize=2&startingToken=after0',
    ]);
  });
});

describe('errors', () => {
  test.each([
    ['our JSON', { message: 'No such thing', code: 'NOT_FOUND' }, 'NOT_FOUND', 'No such thing'],
    [
      "S3's XML",
      '<Error><Code>NoSuchKey</Code><Message>Gone</Message></Error>',
      'NoSuchKey',
      'Gone',
    ],
    ["a proxy's page", '<h1>Oops</h1>', 'HTTP_404', 'answered 404 Not Found'],
  ])('are read from %s', async (_, body, code, message) => {
    const { client } = await connect(() => ({ status: 404, body }));
    const error = await client.databases.get('parts').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(VamsApiError);
    expect(error).toMatchObject({ status: 404, code, message: expect.stringContaining(message) });
  });

  test('name a server that cannot be reached', async () => {
    const { client, server, url } = await connect(() => ({}), { retries: 0 });
    server.close();
    const error = await client.databases.list().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(VamsConnectionError);
    expect(error.message).toContain(`Cannot reach ${url}: the connection was refused`);
  });

  test('say when the answer is a web page', async () => {
    const { client } = await connect(() => ({ body: '<html>' }));
    await expect(client.server.version()).rejects.toThrow('Is that a VAMS server?');
  });

  test('include a redirected POST, which would succeed as a GET', async () => {
    const { client } = await connect(({ method }) =>
      method === 'POST' ? { status: 301, headers: { location: '/database' } } : {},
    );
    await expect(client.databases.create(database)).rejects.toThrow('redirect');
  });
});

describe('retries', () => {
  const now = { 'retry-after': '0' };

  test.each([
    ['GET', { status: 503 }, 2],
    ['GET', 'drop', 2],
    ['GET', { status: 404 }, 1],
    ['GET', { status: 429, headers: { 'retry-after': '3600' } }, 1],
    ['POST', { status: 429, headers: now }, 2],
    ['POST', { status: 503, headers: now }, 2],
    ['POST', { status: 503 }, 1],
    ['POST', { status: 500 }, 1],
    ['POST', 'drop', 1],
  ])('a %s that meets %j is sent %d times', async (method, failure, times) => {
    const { client, requests } = await connect((_, n) => (n === 0 ? failure : {}));
    const call = method === 'GET' ? client.databases.list() : client.databases.create(database);
    const [{ status }] = await Promise.allSettled([call]);
    expect([requests.length, status]).toEqual([times, times === 2 ? 'fulfilled' : 'rejected']);
  });

  test('wait as long as Retry-After says', async () => {
    const { client } = await connect((_, n) =>
      n === 0 ? { status: 429, headers: { 'retry-after': '1' } } : {},
    );
    const started = performance.now();
    await client.databases.list();
    expect(performance.now() - started).toBeGreaterThan(950);
  });

  test('end', async () => {
    const { client, requests } = await connect(() => ({ status: 429, headers: now }), {
      retries: 2,
    });
    await expect(client.databases.list()).rejects.toMatchObject({ status: 429 });
    expect(requests).toHaveLength(3);
  });
});

describe('waiting for a job', () => {
  const job = { databaseId: 'parts', jobId: 'j1' };

  test('reports each state, and outlasts a restart of the server', async () => {
    const state = (status) => ({ body: { status } });
    const answers = [state('queued'), 'drop', { status: 502 }, state('running'), state('failed')];
    const { client } = await connect((_, n) => answers[n], { retries: 0 });
    const seen = [];
    const last = await client.jobs.wait(job, { onProgress: ({ status }) => seen.push(status) });
    expect(seen).toEqual(['queued', 'running', 'failed']);
    expect(last.status).toBe('failed');
  });

  test("stops with the client's signal", async () => {
    const stop = new AbortController();
    const { client } = await connect(() => ({ body: { status: 'running' } }), {
      signal: stop.signal,
    });
    const reason = new Error('Enough');
    await expect(client.jobs.wait(job, { onProgress: () => stop.abort(reason) })).rejects.toBe(
      reason,
    );
  });

  test('asks often at first, then rarely', () => {
    expect([0, 1000, 3_600_000].map(pollDelay)).toEqual([20, 100, 2000]);
  });
});

test('loads nothing that a browser lacks, and no schemas', () => {
  const folder = new URL('../src/', import.meta.url);
  const packages = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => [
      ...readFileSync(new URL(path, folder), 'utf8').matchAll(
        /^(?:im|ex)port (?!type)[^;]*? from '([^.].*)';/gm,
      ),
    ]);
  expect(new Set(packages.map(([, name]) => name))).toEqual(new Set(['p-limit']));
});
