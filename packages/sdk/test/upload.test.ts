import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import * as fc from 'fast-check';
import { VamsClient } from '../src/index.js';
import { planBatches, splitIntoParts } from '../src/upload/plan.js';
import { fakeServer } from './fake-server.js';

const MiB = 1024 ** 2;
const asset = { databaseId: 'parts', assetId: 'bolt' };
const file = (path, content = path) => ({ path, source: new Blob([content]) });

describe('the plan', () => {
  test('covers a file with parts that S3 accepts', async () => {
    const sizes = fc.oneof(fc.nat(40 * MiB), fc.integer({ min: 0, max: 5 * 1024 ** 4 }));
    const property = fc.property(sizes, (size) => {
      const parts = splitIntoParts(size);
      const lengths = parts.map(({ start, end }) => end - start);
      expect(parts.length).toBeLessThanOrEqual(10_000);
      expect([...parts.map(({ start }) => start), size].join()).toBe(
        [0, ...parts.map(({ end }) => end)].join(),
      );
      expect(Math.min(...lengths)).toBeGreaterThan(0);
      expect(Math.min(...lengths.slice(0, -1))).toBeGreaterThanOrEqual(5 * MiB);
      expect(Math.max(...lengths)).toBeLessThanOrEqual(5 * 1024 * MiB);
    });
    await fc.assert(property, { seed: 1, examples: [[0], [8 * MiB], [80_000 * MiB + 1]] });
  });

  test.each([
    ['1,000 files', Array(2001).fill(1), [1000, 1000, 1]],
    ['10,000 parts', [40_000 * MiB, 40_000 * MiB, 0, 1], [3, 1]],
  ])('puts at most %s in a batch', (_, sizes, lengths) => {
    const batches = planBatches(sizes.map((size) => ({ path: '/a', source: { size } })));
    expect(batches.map(({ length }) => length)).toEqual(lengths);
  });
});

describe('uploadFiles', () => {
  /** A part's URL is `/part<path>/<number>`, and its ETag is that URL. */
  async function connect({ put, complete, status } = {}) {
    const { url, requests } = await fakeServer(async (request) => {
      const { method, path, json } = request;
      if (method === 'PUT') return (await put?.(request)) ?? { headers: { etag: `"${path}"` } };
      if (method === 'GET') return { body: status() };
      if (path.endsWith('/complete')) return complete?.shift() ?? { body: { status: 'completed' } };
      const files = json().files.map(({ relativeKey, num_parts: length }) => ({
        relativeKey,
        receivedParts: [],
        partUploadUrls: Array.from({ length }, (_, index) => ({
          PartNumber: index + 1,
          UploadUrl: `${url}/part${relativeKey}/${index + 1}`,
        })),
      }));
      return { body: { uploadId: 'u1', files } };
    });
    return {
      client: new VamsClient({ url, apiKey: 'secret' }),
      puts: () => requests.filter(({ method }) => method === 'PUT'),
      completed: () => requests.find(({ path }) => path.endsWith('/complete'))?.json().files,
    };
  }

  test('sends parts with their length and without the key, and none for an empty file', async () => {
    const { client, puts, completed } = await connect();
    const bytes = randomBytes(9 * MiB);
    const progress = [];
    await client.uploadFiles(asset, [file('/big', bytes), file('/empty', '')], {
      concurrency: 1,
      onProgress: (state) => progress.push([state.sentBytes / MiB, state.publishedFiles]),
    });
    expect(Buffer.concat(puts().map((put) => put.bytes)).equals(bytes)).toBe(true);
    expect(puts().map(({ headers }) => [headers['content-length'], headers.authorization])).toEqual(
      [
        [String(8 * MiB), undefined],
        [String(MiB), undefined],
      ],
    );
    expect(completed()).toEqual([
      {
        relativeKey: '/big',
        parts: [1, 2].map((n) => ({ PartNumber: n, ETag: `/part/big/${n}` })),
      },
      { relativeKey: '/empty', parts: [] },
    ]);
    expect(progress).toEqual([
      [0, 0],
      [8, 0],
      [9, 0],
      [9, 2],
    ]);
  });

  test('finishes two more files than its concurrency, and never exceeds it', async () => {
    let [open, most] = [0, 0];
    const { client, completed } = await connect({
      put: async () => {
        most = Math.max(most, ++open);
        await setTimeout(100);
        open--;
      },
    });
    await client.uploadFiles(
      asset,
      ['/a', '/b', '/c', '/d', '/e'].map((path) => file(path)),
      { concurrency: 3 },
    );
    expect([most, completed().length]).toEqual([3, 5]);
  });

  test('reads a streamed part afresh to send it again', async () => {
    const failures = ['drop', { status: 500 }];
    const { client, puts } = await connect({ put: () => failures.shift() });
    const source = {
      size: 4,
      async *slice() {
        yield* [Buffer.from('ab'), Buffer.from('cd')];
      },
    };
    await client.uploadFiles(asset, [{ path: '/a', source }]);
    expect(puts().map(({ bytes, headers }) => [String(bytes), headers['content-length']])).toEqual(
      Array(3).fill(['abcd', '4']),
    );
  });

  test("fails with a source's own error", async () => {
    const { client } = await connect();
    const broken = new Error('The disk is gone');
    const source = {
      size: 4,
      async *slice() {
        yield Buffer.from('ab');
        throw broken;
      },
    };
    await expect(client.uploadFiles(asset, [{ path: '/a', source }])).rejects.toBe(broken);
  });

  const refuseB = ({ path }) => (path.startsWith('/part/b') ? { status: 403 } : undefined);

  test('stops at a refused part, and publishes nothing', async () => {
    const { client, puts, completed } = await connect({ put: refuseB });
    const files = ['/a', '/b', '/c', '/d', '/e'].map((path) => file(path));
    await expect(client.uploadFiles(asset, files, { concurrency: 1 })).rejects.toMatchObject({
      status: 403,
    });
    expect(puts().map(({ path }) => path)).not.toContain('/part/e/1');
    expect(completed()).toBeUndefined();
  });

  test('with skipFailed, publishes the other files', async () => {
    const { client, completed } = await connect({ put: refuseB });
    const files = ['/a', '/b', '/c'].map((path) => file(path));
    expect(await client.uploadFiles(asset, files, { skipFailed: true })).toMatchObject([
      { published: ['/a', '/c'], skipped: [{ path: '/b', error: { status: 403 } }] },
    ]);
    expect(completed().map(({ relativeKey }) => relativeKey)).toEqual(['/a', '/c']);
  });

  const accepted = { status: 202, body: { status: 'completing' } };

  test('waits out a 202', async () => {
    const states = ['completing', 'completing', 'completed'];
    const { client } = await connect({
      complete: [accepted],
      status: () => ({ status: states.shift() }),
    });
    const [{ completion }] = await client.uploadFiles(asset, [file('/a')]);
    expect([completion.status, states]).toEqual(['completed', []]);
  });

  test('fails if the upload fails after a 202', async () => {
    const status = () => ({ status: 'failed', error: 'The disk is full' });
    const { client } = await connect({ complete: [accepted], status });
    await expect(client.uploadFiles(asset, [file('/a')])).rejects.toThrow('The disk is full');
  });

  test('refuses two spellings of one path', async () => {
    const { client } = await connect();
    const twins = [file('/\u00fc.glb'), file('u\u0308.glb')];
    await expect(client.uploadFiles(asset, twins)).rejects.toThrow(
      'Two files would both be stored',
    );
  });
});
