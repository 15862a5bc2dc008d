import { Settings } from '@vams/platform';
import { eventually } from '#test/eventually';
import { cacheContract } from '../../platform/test/contracts/cache.js';
import { recordingLogger, uniqueName } from '../../platform/test/support.js';
import { RedisCache } from '../src/redis/redis-cache.js';
import { startRedis, temporaryServer } from './temporary-server.js';

const redis = await temporaryServer(startRedis);

function openCache(settings = redis.settings) {
  const { logger, lines } = recordingLogger();
  const cache = new RedisCache(new Settings(settings), logger);
  return Object.assign(cache, { lines, [Symbol.asyncDispose]: () => cache.close() });
}

function untilItKeeps(cache, key = uniqueName('key')) {
  return eventually(async () => {
    await cache.set(key, 'value', 60_000);
    expect(await cache.get(key)).toBe('value');
  });
}

describe('the contract', () => {
  const cache = openCache();
  beforeAll(() => untilItKeeps(cache));
  afterAll(() => cache.close());
  cacheContract(() => cache);
});

test.each([
  ['kill', 'start'],
  ['freeze', 'thaw'],
])('is empty from a %s to the next %s, and logs that once', async (fault, repair) => {
  await using cache = openCache();
  await untilItKeeps(cache, 'key');
  cache.lines.length = 0;

  await redis[fault]();
  await using newcomer = openCache();
  try {
    // Were each to wait for its time limit, these would outlast the test.
    for (let round = 0; round < 500; round++) {
      await cache.set('key', 'lost', 60_000);
      expect(await cache.get('key')).toBeUndefined();
    }
    expect(await newcomer.get('key')).toBeUndefined();
  } finally {
    await redis[repair]();
  }

  await untilItKeeps(cache);
  await untilItKeeps(newcomer);
  expect(cache.lines.map(({ msg }) => msg)).toEqual([
    expect.stringContaining('The Redis cache failed'),
    'The Redis cache works again',
  ]);
});

test('reports a wrong password without showing it', async () => {
  const url = Object.assign(new URL(redis.settings.VAMS_REDIS_URL), { password: 'mistyped' });
  await using cache = openCache({ VAMS_REDIS_URL: url.href });
  await eventually(() => expect(JSON.stringify(cache.lines)).toContain('WRONGPASS'));
  expect(await cache.get('key')).toBeUndefined();
  expect(JSON.stringify(cache.lines)).not.toContain('mistyped');
});
