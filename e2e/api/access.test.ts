import { boxGlb } from '#test/gltf/build';
import { ALL_ACTIONS, Api, assetPath, EVERY_ROUTE, streamPath, unique } from '../support/api.js';

const admin = new Api();
const databaseId = await admin.createDatabase();
const asset = await admin.createAsset(databaseId, {
  assetName: 'Box',
  files: { '/box.glb': boxGlb() },
});

const newAsset = { databaseId, assetName: 'New', description: 'A new one', isDistributable: true };
const inDatabase = [['databaseId', 'equals', databaseId]];

/** A few suffice here, since `routes/` tries them all. */
const OBJECT_ROUTES = [
  ['GET', assetPath(asset)],
  ['POST', '/assets', newAsset],
  ['GET', streamPath(asset, '/box.glb')],
];
const ROUTES = [...OBJECT_ROUTES, ['GET', '/database'], ['GET', '/audit/events']];

const refusalsOf = (user, count) =>
  admin.auditEvents({ stream: 'authorization', user: user.userId, q: 'authorized: false' }, count);

async function outcomes(caller, routes) {
  const answers = [];
  for (const route of routes) {
    const { status, body } = await caller.send(...route);
    answers.push(`${route[0]} ${route[1]}: ${status} ${body.code}`);
  }
  return answers;
}
const all = (routes, outcome) => routes.map(([method, path]) => `${method} ${path}: ${outcome}`);

describe('authentication', () => {
  test.each([
    ['no key', null, 'CREDENTIAL_MISSING', 'Token missing or invalid format'],
    ['a wrong key', unique('vams_ak_wrong'), 'CREDENTIAL_INVALID', 'Token verification failed'],
  ])('%s is refused, and audited as unknown', async (_what, key, code, reason) => {
    const from = new Date().toISOString();
    const routes = [...ROUTES, ['GET', '/secure-config'], ['GET', '/auth/loginProfile/admin']];
    expect(await outcomes(new Api(key), routes)).toEqual(all(routes, `401 ${code}`));

    const query = { stream: 'authentication', from, q: reason };
    const events = await admin.auditEvents(query, routes.length);
    expect(events[0].line).toMatch(/^\[AUTHENTICATION]\[authenticated: false]\[user: unknown]/);
    expect(JSON.stringify(events)).not.toContain('vams_ak_');
  });

  test('a key is taken bare or after "Bearer"', async () => {
    for (const authorization of [
      admin.apiKey,
      `Bearer ${admin.apiKey}`,
      `bearer ${admin.apiKey}`,
    ]) {
      expect((await admin.fetch('/buckets', { headers: { authorization } })).status).toBe(200);
    }
  });

  test('a key stops working when it expires', async () => {
    const { userId } = await admin.createUser([EVERY_ROUTE]);
    const expiresAt = new Date(Date.now() + 3000);
    const key = { apiKeyName: unique('key'), userId, description: 'Brief', expiresAt };
    const user = new Api((await admin.post('/auth/api-keys', key)).apiKey);
    expect((await user.send('GET', '/buckets')).status).toBe(200);
    await new Promise((resolve) => setTimeout(resolve, expiresAt.getTime() + 1000 - Date.now()));
    expect((await user.send('GET', '/buckets')).status).toBe(401);
  });

  test('only an administrator makes a key for someone else, who must hold a role', async () => {
    const user = await admin.createUser([EVERY_ROUTE]);
    const forAdmin = { apiKeyName: unique('key'), userId: 'admin', description: 'Borrowed' };
    expect((await user.send('POST', '/auth/api-keys', forAdmin)).status).toBe(403);
    const own = await user.post('/auth/api-keys', { name: unique('key'), expiresInDays: 1 });
    expect(own).toMatchObject({ userId: user.userId, apiKey: expect.stringMatching(/^vams_ak_/) });
    expect(await admin.send('POST', '/auth/api-keys', { ...forAdmin, userId: 'nobody' })).toEqual({
      status: 400,
      body: { code: 'USER_HAS_NO_ROLE', message: expect.stringContaining('"nobody"') },
    });
  });
});

describe('tier 1', () => {
  test('rights on objects do not open a route, and each refusal is audited', async () => {
    const user = await admin.createUser([
      ['database', ALL_ACTIONS, inDatabase],
      ['asset', ALL_ACTIONS, inDatabase],
    ]);
    expect(await outcomes(user, ROUTES)).toEqual(all(ROUTES, '403 ROUTE_FORBIDDEN'));
    const refusals = await refusalsOf(user, ROUTES.length);
    expect(
      refusals.map(({ details }) => `${details.action} ${details.resource}`).toSorted(),
    ).toEqual(ROUTES.map(([method, path]) => `${method} api:${path}`).toSorted());
  });

  test('no other spelling of a path gets past a deny', async () => {
    const user = await admin.createUser([
      EVERY_ROUTE,
      ['database', ['GET'], inDatabase],
      ['api', ['GET'], [['route__path', 'equals', `/database/${databaseId}`]], 'deny'],
    ]);
    const routes = [
      `/database/${databaseId}`,
      `/api/database/${databaseId}`,
      `/databases/${databaseId}/`,
      `/%64atabase/%64${databaseId.slice(1)}?x=1`,
    ].map((path) => ['GET', path]);
    expect(await outcomes(user, routes)).toEqual(all(routes, '403 ROUTE_FORBIDDEN'));
  });

  test('a role that needs MFA gives an API key nothing', async () => {
    const user = await admin.createUser([EVERY_ROUTE], { mfaRequired: true });
    expect((await user.send('GET', '/buckets')).status).toBe(403);
  });
});

describe('tier 2', () => {
  test('a route does not open an object, and each refusal is audited', async () => {
    const user = await admin.createUser([EVERY_ROUTE]);
    expect(await outcomes(user, OBJECT_ROUTES)).toEqual(all(OBJECT_ROUTES, '403 OBJECT_FORBIDDEN'));
    const refusals = await refusalsOf(user, OBJECT_ROUTES.length);
    expect(refusals).toHaveLength(OBJECT_ROUTES.length);
    expect(refusals.map(({ details }) => details)).toContainEqual({
      tier: 2,
      resource: `asset:${databaseId}/${asset.assetId}`,
      action: 'GET',
      reason: 'insufficient permissions',
    });
    expect((await user.fetch(streamPath(asset, '/box.glb'), { method: 'HEAD' })).status).toBe(403);
  });

  test('reading does not allow writing, and a new right counts within a second', async () => {
    const user = await admin.createUser([EVERY_ROUTE, ['asset', ['GET'], inDatabase]]);
    const upload = ['POST', '/uploads', { ...asset, key: '/mine.txt' }];
    expect(await user.listFiles(asset)).toHaveLength(1);
    expect((await user.send(...upload)).status).toBe(403);
    await admin.grant(user.roleName, ['asset', ['POST'], inDatabase]);
    await new Promise((resolve) => setTimeout(resolve, 1000));
    expect((await user.send(...upload)).status).toBe(200);
    expect((await user.send('POST', '/assets', newAsset)).status).toBe(403);
  });

  test('lists and counts hold only what the caller may see, in full pages', async () => {
    const mixed = await admin.createDatabase();
    for (const [index, tags] of [
      [],
      ['secret'],
      ['secret', 'x'],
      ['x'],
      ['secret'],
      [],
    ].entries()) {
      await admin.createAsset(mixed, { assetName: `part ${index}`, tags });
    }
    const user = await admin.createUser([
      EVERY_ROUTE,
      ['database', ['GET'], [['databaseId', 'equals', mixed]]],
      ['asset', ['GET'], [['databaseId', 'equals', mixed]]],
      ['asset', ['GET'], [['tags', 'is_one_of', 'secret']], 'deny'],
    ]);
    const names = ({ Items }) => Items.map(({ assetName }) => assetName);
    const first = await user.get('/assets?pageSize=2');
    const second = await user.get(`/assets?pageSize=2&startingToken=${first.NextToken}`);
    expect([names(first), names(second)]).toEqual([['part 0', 'part 3'], ['part 5']]);
    expect(second.NextToken).toBeUndefined();
    expect((await user.get('/database')).Items).toMatchObject([
      { databaseId: mixed, assetCount: 3 },
    ]);
    expect((await admin.get(`/database/${mixed}`)).assetCount).toBe(6);
  });

  test('a login profile is for its own user', async () => {
    const user = await admin.createUser([]);
    const path = `/auth/loginProfile/${user.userId}`;
    const expected = { userId: user.userId, roles: [user.roleName], administrator: false };
    expect(await user.get(path)).toMatchObject(expected);
    expect(await admin.get('/auth/loginProfile/admin')).toMatchObject({ administrator: true });

    const constraintId = await admin.grant(user.roleName, ['asset', ['GET'], inDatabase]);
    expect(await user.post(path)).toMatchObject({
      ...expected,
      message: 'Login profile updated',
      constraints: expect.arrayContaining([expect.objectContaining({ constraintId })]),
    });
    for (const method of ['GET', 'POST']) {
      expect((await user.send(method, '/auth/loginProfile/admin')).status).toBe(403);
    }
  });
});
