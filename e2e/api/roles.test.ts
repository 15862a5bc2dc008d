import { ALL_ACTIONS, Api, EVERY_ROUTE, unique } from '../support/api.js';
import { outcome } from '../support/outcome.js';
import { expectWithdrawals } from '../support/withdrawals.js';

const admin = new Api();
const description = 'Made by a test';
const itemsOf = async (caller, path) => (await caller.get(path)).message.Items;
const rolesOf = async ({ userId }, caller = admin) =>
  (await itemsOf(caller, `/user-roles?userId=${userId}`))[0]?.roleName;

async function changesOf(text, count) {
  const events = await admin.auditEvents({ stream: 'auth-changes', q: text }, count);
  return events.map(({ type, details }) => [type, details.action].join(' ').trim()).toSorted();
}

describe('roles', () => {
  test('are created, changed field by field, and deleted with their assignments', async () => {
    const roleName = unique('role');
    const fields = { mfaRequired: true, source: 'INTERNAL_SYSTEM', sourceIdentifier: 'ldap-7' };
    await admin.post('/roles', { roleName, description, ...fields });
    expect(await outcome(admin, 'POST', '/roles', { roleName, description })).toBe(
      '400 ROLE_EXISTS',
    );
    await admin.call('PUT', '/roles', { roleName, description: 'Changed' });
    expect(await admin.get(`/roles/${roleName}`)).toEqual({
      roleName,
      description: 'Changed',
      ...fields,
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      createdOn: expect.stringMatching(/Z$/),
    });

    const holder = await admin.createHolder([roleName]);
    await admin.call('DELETE', `/roles/${roleName}`);
    expect(await rolesOf(holder)).toBeUndefined();
    for (const request of [
      ['GET', `/roles/${roleName}`],
      ['PUT', '/roles', { roleName, description }],
      ['DELETE', `/roles/${roleName}`],
    ]) {
      expect(await outcome(admin, ...request)).toBe('404 ROLE_NOT_FOUND');
    }
    expect(await changesOf(roleName, 5)).toEqual([
      'role_assignment added',
      'role_assignment removed',
      'role_created',
      'role_deleted',
      'role_updated',
    ]);
  });

  test('are added to a user, replaced and removed, wholly or not at all', async () => {
    const prefix = unique('role');
    const [a, b, c] = ['a', 'b', 'c'].map((letter) => `${prefix}-${letter}`);
    for (const roleName of [a, b, c]) await admin.createRole([], { roleName });
    const user = { userId: unique('user') };
    const change = (method, roleName) =>
      outcome(admin, method, '/user-roles', { ...user, roleName });

    expect(await change('POST', [a, a])).toBe('200');
    expect(await change('POST', [b, a])).toBe('400 ROLE_ALREADY_HELD');
    expect(await change('PUT', [b, 'no such role'])).toBe('400 ROLE_NOT_FOUND');
    expect(await change('DELETE', [a, b])).toBe('404 ROLE_NOT_HELD');
    expect(await rolesOf(user)).toEqual([a]);
    expect(await change('PUT', [c, b])).toBe('200');
    expect(await itemsOf(admin, `/user-roles?roleName=${c}`)).toMatchObject([
      { ...user, roleName: [b, c] },
    ]);
    expect(await change('DELETE', [b])).toBe('200');
    expect(await rolesOf(user)).toEqual([c]);
    expect([await change('DELETE'), await change('DELETE')]).toEqual(['200', '404 ROLE_NOT_HELD']);
  });

  test("a team's manager sees and changes only that team's", async () => {
    const team = unique('team');
    const [a, b, c, lead] = ['a', 'b', 'c', 'lead'].map((name) => `${team}-${name}`);
    for (const roleName of [a, b, c, lead]) await admin.createRole([], { roleName });
    const ofTeam = [['roleName', 'starts_with', team]];
    const manager = await admin.createUser([
      EVERY_ROUTE,
      ['role', ['GET'], ofTeam],
      ['role', ['GET'], [['roleName', 'equals', b]], 'deny'],
      ['userRole', ALL_ACTIONS, ofTeam],
      ['userRole', ['POST', 'DELETE'], [['roleName', 'equals', lead]], 'deny'],
    ]);
    const first = (await manager.get('/roles?pageSize=2')).message;
    const second = (await manager.get(`/roles?startingToken=${first.NextToken}`)).message;
    const names = ({ Items }) => Items.map(({ roleName }) => roleName);
    expect([names(first), names(second)]).toEqual([[a, c], [lead]]);

    const hidden = manager.roleName;
    const member = await admin.createHolder([a, hidden]);
    const leader = await admin.createHolder([lead]);
    expect(await itemsOf(manager, '/user-roles')).toHaveLength(2);
    expect(await itemsOf(manager, `/user-roles?roleName=${hidden}`)).toEqual([]);
    expect(await rolesOf(member, manager)).toEqual([a]);

    const change = (method, { userId }, roleName) =>
      outcome(manager, method, '/user-roles', { userId, roleName });
    expect(await change('PUT', member, ['admin'])).toBe('403 OBJECT_FORBIDDEN');
    expect(await change('PUT', member, [lead])).toBe('403 OBJECT_FORBIDDEN');
    expect(await change('PUT', leader, [a])).toBe('403 OBJECT_FORBIDDEN');
    expect(await change('DELETE', leader)).toBe('403 OBJECT_FORBIDDEN');
    expect(await change('PUT', member, [c])).toBe('200');
    expect(await rolesOf(member)).toEqual([hidden, c]);
    expect(await change('DELETE', member)).toBe('200');
    expect(await rolesOf(member)).toEqual([hidden]);
  });
});

describe('constraints', () => {
  const path = (id) => `/auth/constraints/${id}`;
  const allowGet = { permission: 'GET', permissionType: 'allow' };
  const bodyOf = (fields) => ({
    name: 'Readers',
    description,
    objectType: 'asset',
    criteriaAnd: [{ field: 'tags', operator: 'is_one_of', value: ['a', 'b'] }],
    criteriaOr: [{ field: 'assetName', operator: 'equals', value: 'x' }],
    groupPermissions: [{ groupId: unique('role'), ...allowGet }],
    userPermissions: [{ userId: unique('user'), permission: 'PUT', permissionType: 'deny' }],
    ...fields,
  });

  test('come back as they were saved, and are replaced by posting that', async () => {
    const [id, body] = [unique('constraint'), bodyOf()];
    expect(await admin.post(path(id), body)).toMatchObject({ operation: 'create' });
    const { constraint } = await admin.get(path(id));
    expect(constraint).toMatchObject({ constraintId: id, ...body });

    const changed = { ...constraint, identifier: id, userPermissions: [] };
    expect(await admin.post(path(id), changed)).toMatchObject({ operation: 'update' });
    expect((await admin.get(path(id))).constraint).toMatchObject({
      ...body,
      userPermissions: [],
      dateCreated: constraint.dateCreated,
    });
    await admin.call('DELETE', path(id));
    expect(await outcome(admin, 'GET', path(id))).toBe('404 CONSTRAINT_NOT_FOUND');
    expect(await outcome(admin, 'DELETE', path(id))).toBe('404 CONSTRAINT_NOT_FOUND');
    expect(await changesOf(id, 3)).toEqual([
      'constraint_created',
      'constraint_deleted',
      'constraint_updated',
    ]);
  });

  test('are listed by role, user or type, in pages that names cannot confuse', async () => {
    const body = bodyOf();
    const ids = ['a', 'b', 'c'].map(unique);
    for (const id of ids) await admin.post(path(id), body);
    const query = `/auth/constraints?roleName=${body.groupPermissions[0].groupId}`;
    const first = (await admin.get(`${query}&pageSize=2`)).message;
    const rest = await itemsOf(admin, `${query}&startingToken=${first.NextToken}`);
    expect([...first.Items, ...rest].map(({ constraintId }) => constraintId)).toEqual(ids);
    expect(await itemsOf(admin, `${query}&objectType=tag`)).toEqual([]);
    const { userId } = body.userPermissions[0];
    expect(await itemsOf(admin, `/auth/constraints?userId=${userId}`)).toHaveLength(3);
  });

  test.each([
    ['at least one criterion', { criteriaAnd: [], criteriaOr: [] }],
    ['Unknown object type "widget"', { objectType: 'widget' }],
    [
      'Unknown field "colour"',
      { criteriaOr: [{ field: 'colour', operator: 'equals', value: 'x' }] },
    ],
    ['Unknown operator "like"', { criteriaOr: [{ field: 'tags', operator: 'like', value: 'x' }] }],
    ['"(x" on tags', { criteriaOr: [{ field: 'tags', operator: 'equals', value: '(x' }] }],
  ])('are refused with "%s"', async (words, fields) => {
    expect(await admin.send('POST', path(unique('constraint')), bodyOf(fields))).toEqual({
      status: 400,
      body: { code: 'INVALID_CONSTRAINT', message: expect.stringContaining(words) },
    });
  });

  test('can be tried before they are saved', async () => {
    const trial = (fields) => admin.post('/auth/constraintsTrial', bodyOf(fields));
    expect(await trial({ attributes: { tags: 'ab', assetName: 'x' } })).toEqual({
      matches: true,
      criteriaAnd: [{ holds: false }],
      criteriaOr: [{ holds: true }],
    });
    const criteriaOr = [{ field: 'tags', operator: 'equals', value: '(x' }];
    expect(await trial({ attributes: { tags: ['b'] }, criteriaOr })).toEqual({
      matches: false,
      criteriaAnd: [{ holds: true }],
      criteriaOr: [{ holds: false, problem: expect.stringContaining('"(x" on tags') }],
    });
  });

  test('may use every field and operator that is described', async () => {
    const { objectTypes, operators } = await admin.get('/auth/constraintsLanguage');
    expect([objectTypes.length, operators.length]).toEqual([12, 7]);
    const id = unique('constraint');
    for (const { name: objectType, fields } of objectTypes) {
      const criteriaOr = fields.flatMap(({ name: field }) =>
        operators.map(({ name: operator, takesPattern }) => ({
          field,
          operator,
          value: takesPattern ? 'a.*' : '(',
        })),
      );
      await admin.post(path(id), bodyOf({ objectType, criteriaAnd: [], criteriaOr }));
    }
  });
});

describe('API keys', () => {
  const path = ({ apiKeyId }) => `/auth/api-keys/${apiKeyId}`;

  test('are shown once, and changed in either dialect', async () => {
    const { userId } = await admin.createUser([]);
    const [name, newName] = [unique('key'), unique('key')];
    const body = { apiKeyName: name, userId, description, expiresAt: '2099-01-31' };
    const { apiKey, ...key } = await admin.post('/auth/api-keys', body);
    expect(key).toMatchObject({ name, createdBy: 'admin', expiresAt: '2099-01-31T23:59:59.000Z' });
    expect(await outcome(admin, 'POST', '/auth/api-keys', body)).toBe('400 API_KEY_EXISTS');

    const update = (changes) => admin.call('PUT', path(key), changes);
    expect(
      await update({ isActive: 'false', expiresAt: '2098-01-01T01:00:00+02:00' }),
    ).toMatchObject({ enabled: false, description, expiresAt: '2097-12-31T23:00:00.000Z' });
    const updated = await update({ name: newName, enabled: true, expiresAt: '' });
    expect(updated).toMatchObject({ apiKeyName: newName, isActive: 'true', userId });
    expect(updated).not.toHaveProperty('expiresAt');
    for (const [changes, expected] of [
      [{}, '400 INVALID_REQUEST'],
      [{ enabled: true, isActive: 'false' }, '400 INVALID_REQUEST'],
      [{ expiresAt: '2001-01-01' }, '400 EXPIRY_IN_PAST'],
      [{ name: userId }, '400 API_KEY_EXISTS'],
    ]) {
      expect(await outcome(admin, 'PUT', path(key), changes)).toBe(expected);
    }

    const list = await admin.get(`/auth/api-keys?userId=${userId}`);
    expect(list.apiKeys.map((each) => each.name)).toEqual([newName, userId]);
    expect(list.Items).toEqual(list.apiKeys);
    expect(JSON.stringify([list, await admin.get(path(key))])).not.toContain(apiKey);
    await admin.call('DELETE', path(key));
    for (const gone of [key, { apiKeyId: 'ak-12345678' }]) {
      expect(await outcome(admin, 'GET', path(gone))).toBe('404 API_KEY_NOT_FOUND');
    }
    expect(await changesOf(key.apiKeyId, 4)).toEqual([
      'api_key_created',
      'api_key_deleted',
      'api_key_updated',
      'api_key_updated',
    ]);
  });

  test('that expire can neither prolong themselves nor make one that lasts longer', async () => {
    const user = await admin.createUser([EVERY_ROUTE]);
    const spare = await user.post('/auth/api-keys', { name: unique('key') });
    await admin.call('PUT', path(user), { expiresAt: '2090-01-01' });
    const refused = '403 OUTLIVES_CREDENTIAL';
    for (const [expected, ...request] of [
      [refused, 'PUT', path(user), { expiresAt: '' }],
      [refused, 'PUT', path(user), { expiresAt: '2090-01-02' }],
      [refused, 'POST', '/auth/api-keys', { name: unique('key') }],
      ['200', 'POST', '/auth/api-keys', { name: unique('key'), expiresAt: '2090-01-01' }],
      ['200', 'PUT', path(spare), { enabled: false }],
      [refused, 'PUT', path(spare), { enabled: true }],
    ]) {
      expect(await outcome(user, ...request)).toBe(expected);
    }
  });

  test("are their own user's business, whatever that user's role is called", async () => {
    const user = await admin.createUser([EVERY_ROUTE]);
    const bound = await admin.createRole([
      ['api', ['POST'], [['route__path', 'starts_with', '/auth/constraints']], 'deny'],
    ]);
    const boundAdmin = await admin.createHolder(['admin', bound]);
    const other = await admin.createUser([]);
    for (const caller of [user, boundAdmin]) {
      expect((await caller.get('/auth/api-keys')).Items).toMatchObject([
        { apiKeyId: caller.apiKeyId, lastUsedAt: expect.stringMatching(/Z$/) },
      ]);
      for (const request of [
        ['GET', `/auth/api-keys?userId=${other.userId}`],
        ['POST', '/auth/api-keys', { name: unique('key'), userId: other.userId }],
        ['GET', path(other)],
        ['PUT', path(other), { enabled: false }],
        ['DELETE', path(other)],
      ]) {
        expect(await outcome(caller, ...request)).toBe('403 OBJECT_FORBIDDEN');
      }
    }
    const { Items } = await admin.get('/auth/api-keys');
    expect(Items.find(({ userId }) => userId === other.userId)).not.toHaveProperty('lastUsedAt');
  });
});

test("the exchanges of AWS's client 2.5.1 give what it reads, and have their effect", async () => {
  const [roleName, identifier, userId] = [
    unique('role'),
    unique('constraint'),
    `${unique('bot')}@example.com`,
  ];
  const done = (operation) => ({
    success: true,
    message: expect.any(String),
    operation,
    timestamp: expect.any(String),
  });
  const exchange = async (expected, ...request) => {
    const answer = await admin.call(...request);
    expect(answer).toMatchObject(expected);
    return answer;
  };
  const listed = async (path, fields) =>
    expect(await itemsOf(admin, `${path}?pageSize=10000`)).toContainEqual(
      expect.objectContaining(fields),
    );

  await exchange(done('create'), 'POST', '/roles', { roleName, description, mfaRequired: true });
  await exchange(done('update'), 'PUT', '/roles', { roleName, mfaRequired: false });
  await listed('/roles', {
    roleName,
    description,
    mfaRequired: false,
    createdOn: expect.any(String),
  });

  const constraintPath = `/auth/constraints/${identifier}`;
  const criteriaOr = [{ field: 'route__path', operator: 'starts_with', value: '/buckets' }];
  const rule = { name: identifier, description, objectType: 'api', criteriaOr };
  const groupPermissions = [{ groupId: roleName, permission: 'GET', permissionType: 'allow' }];
  await exchange(done('create'), 'POST', constraintPath, { identifier, ...rule, groupPermissions });
  const { constraint } = await exchange({ constraint: rule }, 'GET', constraintPath);
  await exchange(done('update'), 'POST', constraintPath, {
    ...constraint,
    identifier,
    name: 'New',
  });
  await listed('/auth/constraints', { constraintId: identifier, name: 'New', groupPermissions });

  await exchange(done('create'), 'POST', '/user-roles', { userId, roleName: [roleName] });
  await listed('/user-roles', { userId, roleName: [roleName] });
  const named = { apiKeyName: userId, userId, description };
  const key = await exchange(
    { ...named, createdBy: 'admin', isActive: 'true' },
    'POST',
    '/auth/api-keys',
    { ...named, expiresAt: '2090-12-31T23:59:59Z' },
  );
  const keyPath = `/auth/api-keys/${key.apiKeyId}`;
  const status = async () => (await new Api(key.apiKey).send('GET', '/buckets')).status;
  await exchange({ ...named, isActive: 'false' }, 'PUT', keyPath, {
    isActive: 'false',
    expiresAt: '',
  });
  expect(await status()).toBe(401);
  await exchange({ isActive: 'true' }, 'PUT', keyPath, { isActive: 'true' });
  expect(await status()).toBe(200);

  await exchange(done('delete'), 'DELETE', constraintPath);
  expect(await status()).toBe(403);
  await exchange(
    { success: true, constraintsCreated: 1, constraintIds: [expect.any(String)] },
    'POST',
    '/auth/constraintsTemplateImport',
    {
      variableValues: { ROLE_NAME: roleName },
      template: { name: 'Buckets', version: '1.0' },
      constraints: [{ ...rule, groupPermissions: [{ action: 'GET', type: 'allow' }] }],
    },
  );
  expect(await status()).toBe(200);
  await exchange(done('update'), 'PUT', '/user-roles', { userId, roleName: ['basicReadOnly'] });
  await exchange(done('delete'), 'DELETE', `/roles/${roleName}`);
  expect(await status()).toBe(200);
  await exchange(done('delete'), 'DELETE', '/user-roles', { userId });
  expect(await status()).toBe(403);
  await exchange({ message: expect.any(String) }, 'DELETE', keyPath);
  expect(await status()).toBe(401);
});

test('the gateway that made a change honours the old state no more', async () => {
  await expectWithdrawals(admin, admin.url, () => {});
});
