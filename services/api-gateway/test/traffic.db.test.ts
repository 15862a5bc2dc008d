import { jest } from '@jest/globals';
import { eventually } from '#test/eventually';
import { testPlatform } from '#test/service';
import { audit } from '@vams/audit';
import { auth } from '@vams/auth';
import { AuditService } from '@vams/contracts';
import { Settings } from '@vams/platform';
import { GatewayModule } from '../src/gateway-module.js';
import { hostOf } from '../src/http/network.js';
import { createApp } from '../src/http/server.js';

const KEY = 'the-key-of-the-administrator';
const platform = await testPlatform({ VAMS_ADMIN_API_KEY: KEY });
await platform.start(audit);
await platform.start(auth);

/** Requests are injected, so that they can seem to come from anywhere while nothing is sent. */
async function gateway(settings) {
  const app = await createApp(GatewayModule, { ...platform, settings: new Settings(settings) });
  const get = (remoteAddress, { url = '/secure-config', ...headers } = {}) =>
    app.inject({ url, remoteAddress, headers: { authorization: KEY, ...headers } });
  const status = async (...request) => (await get(...request)).statusCode;
  return { get, status, [Symbol.asyncDispose]: () => app.close() };
}

async function auditLines(text) {
  const log = platform.calls.client(AuditService);
  return (await log.listAuditEvents({ filter: { text }, page: { size: 100 } })).records.map(
    ({ line }) => line,
  );
}

describe('allowed addresses', () => {
  const VAMS_ALLOWED_IP_RANGES =
    '192.0.2.0/25, 198.51.100.7-198.51.100.9,2001:db8::/48,203.0.113.1';

  test('are blocks, ranges and single addresses, of either family', async () => {
    await using server = await gateway({ VAMS_ALLOWED_IP_RANGES });
    const inside = [
      '192.0.2.127',
      '::ffff:192.0.2.1',
      '198.51.100.9',
      '2001:db8:0:f::1',
      '203.0.113.1',
    ];
    const outside = ['192.0.2.128', '198.51.100.10', '2001:db8:1::1', '203.0.113.2', '127.0.0.1'];
    for (const ip of inside) expect([ip, await server.status(ip)]).toEqual([ip, 200]);
    for (const ip of outside) expect([ip, await server.status(ip)]).toEqual([ip, 403]);
  });

  test('guard public routes too, but not the probes, and a refusal is audited', async () => {
    await using server = await gateway({ VAMS_ALLOWED_IP_RANGES });
    expect(await server.status('192.0.2.200', { url: '/api/version' })).toBe(403);
    expect(await server.status('192.0.2.200', { url: '/healthz' })).toBe(200);
    await eventually(async () =>
      expect(await auditLines('192.0.2.200')).toEqual([
        expect.stringMatching(/authenticated: false.*user: unknown.*IP address not authorized/),
      ]),
    );
  });

  test('are taken from X-Forwarded-For only as far as trusted proxies wrote it', async () => {
    await using server = await gateway({
      VAMS_ALLOWED_IP_RANGES,
      VAMS_TRUSTED_PROXIES: '127.0.0.0/8',
    });
    const through = (peer, chain) => server.status(peer, { 'x-forwarded-for': chain });
    expect(await through('127.0.0.1', '192.0.2.1')).toBe(200);
    expect(await through('127.0.0.1', '192.0.2.1, 127.0.0.2')).toBe(200);
    expect(await through('127.0.0.1', '192.0.2.1, 192.0.2.201')).toBe(403);
    expect(await through('127.0.0.1', 'nonsense')).toBe(403);
    expect(await through('192.0.2.201', '192.0.2.1')).toBe(403);
  });

  test.each(['192.0.2.0/33', 'example', '192.0.2.9-192.0.2.1', '192.0.2.1-::1'])(
    '%s stops the start',
    async (range) => {
      const start = gateway({ VAMS_ALLOWED_IP_RANGES: `192.0.2.1,${range}` });
      await expect(start).rejects.toThrow(`"${range}" is not an address`);
    },
  );
});

describe('rate limits', () => {
  // Each test has a window of its own, and begins three seconds into it.
  let now = Math.ceil(Date.now() / 10_000) * 10_000 + 3000;
  beforeEach(() => {
    now = now - (now % 10_000) + 13_000;
    jest.spyOn(Date, 'now').mockImplementation(() => now);
  });
  afterEach(() => jest.restoreAllMocks());

  test('refuse a user until the window ends, say when that is, and are audited once', async () => {
    {
      await using server = await gateway({ VAMS_RATE_LIMIT: '0.5' });
      for (let n = 1; n <= 5; n++) expect(await server.status(`192.0.2.${n}`)).toBe(200);
      const refused = await server.get('192.0.2.6');
      expect([refused.statusCode, refused.headers['retry-after']]).toEqual([429, '7']);
      expect(refused.json()).toMatchObject({ code: 'RATE_LIMITED' });
      now += 6999;
      expect(await server.status('192.0.2.6')).toBe(429);
      now += 1;
      expect(await server.status('192.0.2.6')).toBe(200);
    }
    jest.restoreAllMocks();
    await eventually(async () => expect(await auditLines('rate_limited')).toHaveLength(1));
  });

  test('are shared by replicas', async () => {
    await using first = await gateway({ VAMS_RATE_LIMIT: '0.5' });
    await using second = await gateway({ VAMS_RATE_LIMIT: '0.5' });
    for (const replica of [first, first, first, first, second]) {
      expect(await replica.status('192.0.2.1')).toBe(200);
      now += 100;
    }
    expect(await second.status('192.0.2.1')).toBe(429);
  });

  test('stop a host that keeps being refused, and no other', async () => {
    await using server = await gateway({ VAMS_REFUSAL_RATE_LIMIT: '0.3' });
    const guess = (ip) => server.status(ip, { authorization: 'a-wrong-key' });
    for (const n of [1, 2, 3]) expect(await guess(`2001:db8::${n}`)).toBe(401);
    expect(await guess('2001:db8::4')).toBe(429);
    expect(await guess('2001:db8:0:1::4')).toBe(401);
    expect(await server.status('192.0.2.1')).toBe(200);
  });
});

test.each([
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['::1', '0:0:0:0::/64'],
  ['2001:DB8:0001:2:3:4:5:6', '2001:db8:1:2::/64'],
  ['2001::2:3:4:5:6', '2001:0:0:2::/64'],
])('%s counts as the host %s', (address, host) => expect(hostOf(address)).toBe(host));
