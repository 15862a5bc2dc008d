import { eventually } from '#test/eventually';
import { Api, streamPath } from '../support/api.js';
import { useSecrets } from '../support/secrets.js';

const admin = new Api();
const from = new Date().toISOString();
const { userId, apiKeyId, asset, secrets } = await useSecrets(admin);
await admin.bytes(streamPath(asset, '/a.txt'));

const query = (path, values) => `/audit/${path}?${new URLSearchParams(values).toString()}`;
const lines = async (filter, count) =>
  (await admin.auditEvents({ from, ...filter }, count)).map(({ line }) => line);
const expectCounts = (filter, counts) =>
  eventually(async () => expect((await admin.get(query('counts', filter))).counts).toEqual(counts));

test.each([
  ['authentication', { user: userId, granted: true, q: '"method": "password"' }],
  ['authentication', { user: userId, granted: true, q: apiKeyId }],
  ['authorization', { user: userId, granted: true, q: 'api:/uploads' }],
  ['auth-other', { user: userId, type: 'token_refresh' }],
  ['auth-other', { user: userId, type: 'mfa_challenge' }],
  ['auth-changes', { user: 'admin', type: 'user_created', q: userId }],
  ['auth-changes', { user: 'admin', type: 'api_key_created', q: apiKeyId }],
  ['auth-changes', { user: 'admin', type: 'api_key_deleted', q: apiKeyId }],
  ['auth-changes', { user: 'admin', type: 'constraint_created', q: asset.databaseId }],
  ['auth-changes', { user: userId, type: 'password_changed' }],
  ['auth-changes', { user: userId, type: 'totp_enabled' }],
  ['file-upload', { user: userId, q: '"filePath": "/a.txt"' }],
  ['file-download', { user: userId, q: asset.assetId }],
  ['file-download-streamed', { user: 'admin', q: asset.assetId }],
  ['actions', { user: userId, type: 'asset_created' }],
  ['errors', { user: userId, type: 'validation_error' }],
])('step %# of a working day is in %s', async (stream, filter) => {
  const [event] = await admin.auditEvents({ from, ...filter, stream });
  expect(event).toMatchObject({ stream, user: filter.user });
  expect(event.line.startsWith(`[${stream.replaceAll('-', '').toUpperCase()}][`)).toBe(true);
  expect(JSON.parse(event.line.slice(event.line.indexOf('] {') + 2))).toEqual(event.details);
});

test('objects are in the log only when they were refused', async () => {
  const filter = { stream: 'authorization', user: userId, q: '"tier": 2', granted: true };
  await admin.auditEvents({ user: userId, q: 'fileInfo' });
  expect(await lines(filter, 0)).toEqual([]);
});

test('no secret that was used is in the log, even one pasted in the wrong place', async () => {
  await admin.auditEvents({ user: userId, stream: 'errors', q: 'fileInfo' });
  await admin.auditEvents({ user: userId, type: 'asset_updated', q: 'vams_ak_<redacted>' });
  await admin.auditEvents({ type: 'api_key_deleted', q: apiKeyId });
  const log = String(await admin.bytes(query('export', { from })));
  expect(log).toContain(userId);
  expect(secrets.filter((secret) => log.includes(secret))).toEqual([]);
});

describe("the specification's queries", () => {
  test('failed authorizations', async () => {
    const outsider = await admin.createUser([]);
    await outsider.send('GET', '/roles');
    const filter = { stream: 'authorization', granted: false, user: outsider.userId };
    expect(await lines(filter)).toEqual([
      expect.stringMatching(/^\[AUTHORIZATION]\[authorized: false].*"api:\/roles"/),
    ]);
  });

  test('uploads by user', () =>
    expectCounts({ stream: 'file-upload', by: 'user', q: asset.assetId, from }, [
      { value: userId, count: 1 },
    ]));

  test('failed authentications, which name no user and give a general reason', async () => {
    const events = await admin.auditEvents({ stream: 'authentication', granted: false, from }, 3);
    expect(new Set(events.map(({ user }) => user))).toEqual(new Set(['unknown']));
    expect(events.map(({ details }) => details.reason)).toContain('Token verification failed');
  });

  test('errors by type, here in a bucket of a day', () =>
    expectCounts(
      { stream: 'errors', by: 'type', user: userId, q: 'fileInfo', interval: '1d', from },
      [{ time: from, value: 'validation_error', count: 1 }],
    ));

  test('role assignments', async () => {
    const filter = { stream: 'auth-changes', type: 'role_assignment', q: userId };
    expect(await lines(filter)).toEqual([expect.stringContaining('"action": "added"')]);
  });
});

test('a stream verifies, is then signed to its end, and its export is audited', async () => {
  const { ok, streams } = await admin.get(query('verify', { stream: 'auth-other' }));
  expect([ok, streams[0].events]).toEqual([true, streams[0].sequence]);
  const chains = await admin.get('/audit/chains');
  expect([chains.retentionDays, chains.streams.length]).toEqual([3653, 9]);
  const { signedThrough } = chains.streams.find(({ stream }) => stream === 'auth-other');
  expect(signedThrough).toBeGreaterThanOrEqual(streams[0].sequence);

  const response = await admin.fetch(query('export', { stream: 'file-upload', user: userId }));
  expect(response.headers.get('content-type')).toBe('application/x-ndjson');
  const records = (await response.text())
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(records.map(({ kind }) => kind)).toEqual(['header', 'event', 'end']);
  await admin.auditEvents({ type: 'audit_exported', q: userId });
});

test.each([
  ['counts', { by: 'colour' }, 'by ("colour"): must be one of'],
  ['counts', { interval: '0h' }, 'interval ("0h")'],
  ['events', { granted: 'perhaps' }, 'must be true or false'],
  ['export', { from: 'yesterday' }, 'ISO 8601'],
  ['verify', { stream: 'all' }, 'must be one of'],
])('%s refuses %j', async (path, values, words) => {
  expect(await admin.send('GET', query(path, values))).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining(words) },
  });
});
