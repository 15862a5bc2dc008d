import { ACTOR, testPlatform } from '#test/service';
import {
  AccessService,
  ApiKeyService,
  ConstraintService,
  RoleService,
  UserRoleService,
} from '@vams/contracts';
import { ACTIONS, Policy } from '@vams/policy';
import { requireAdministrator } from '../src/administrators/guard.js';
import { restoreAdministrator } from '../src/administrators/restore.js';
import { ownerOfKey } from '../src/api-keys/owner.js';
import { auth } from '../src/index.js';

const platform = await testPlatform({ VAMS_ADMIN_API_KEY: 'the-key-of-the-administrator' });
await platform.start(auth);
const store = await platform.storeOf(auth);
const { prisma } = store;
const [access, keys, constraints, roles, userRoles] = [
  AccessService,
  ApiKeyService,
  ConstraintService,
  RoleService,
  UserRoleService,
].map((service) => platform.calls.client(service));

const actor = ACTOR;
const withMfa = { ...ACTOR, mfa: true };
const FIELDS = { api: 'route__path', asset: 'assetName', role: 'roleName', userRole: 'roleName' };
const condition = (field, pattern = '.*') => ({
  all: [{ field, operator: 'equals', values: [pattern] }],
  any: [],
});
const removable = { allow: [condition('userId')], deny: [] };

const constraintOf = (
  id,
  objectType,
  subject,
  { deny = false, pattern, actions = ACTIONS } = {},
) => ({
  id,
  name: id,
  description: 'A test',
  objectType,
  condition: condition(FIELDS[objectType], pattern),
  permissions: actions.map((action) => ({ ...subject, action, deny })),
});
const put = (...fields) =>
  constraints.putConstraint({ actor, constraint: constraintOf(...fields) });
const createRole = (name, mfaRequired = false) =>
  roles.createRole({ actor, name, description: 'A test', mfaRequired });
const assign = (userId, ...roleNames) => userRoles.assignRoles({ actor, userId, roleNames });
const dismiss = (userId) => userRoles.removeRoles({ actor, userId, roleNames: [], removable });
const ADMIN = { roleName: 'admin' };
const LOCKOUT = { kind: 'conflict', code: 'LAST_ADMINISTRATOR' };

async function may(userId, objectType, action, attributes, mfa = false) {
  const { rules } = (await access.getAccess({ userId, mfa })).access;
  return (await Policy.of(rules)).decide(objectType, action, attributes).allowed;
}
const mayList = (userId, mfa) => may(userId, 'api', 'GET', { route__path: '/database' }, mfa);

const policyRows = async () => [
  await prisma.role.findMany(),
  await prisma.userRole.findMany(),
  await prisma.constraint.findMany({ include: { permissions: true } }),
];

beforeEach(() =>
  store.change(async (tx) => {
    await tx.role.deleteMany();
    await tx.constraint.deleteMany();
    await restoreAdministrator(tx, 'admin');
  }),
);

describe('the last administrator', () => {
  const overlay = constraintOf('no', 'api', ADMIN, { deny: true });
  test.each([
    ['deleting the role', () => roles.deleteRole({ actor, name: 'admin' })],
    ['taking the role', () => dismiss('admin')],
    [
      'replacing the role',
      () => userRoles.replaceRoles({ actor, userId: 'admin', roleNames: ['bound'], removable }),
    ],
    ['giving a role that denies', () => assign('admin', 'bound')],
    ['demanding MFA', () => roles.updateRole({ actor, name: 'admin', mfaRequired: true })],
    ['deleting a constraint', () => constraints.deleteConstraint({ actor, id: 'admin-role' })],
    ['narrowing a constraint', () => put('admin-api', 'api', ADMIN, { pattern: '/database.*' })],
    ['giving a constraint away', () => put('admin-userRole', 'userRole', { roleName: 'unheld' })],
    ['a deny for the role', () => put('no', 'role', ADMIN, { deny: true, actions: ['PUT'] })],
    ['a deny for the user', () => put('no', 'api', { userId: 'admin' }, { deny: true })],
    [
      'a deny that protects itself',
      () => put('no', 'api', ADMIN, { deny: true, pattern: '/auth/constraints/no' }),
    ],
    [
      'an import that ends in a deny',
      () =>
        constraints.importConstraints({
          actor,
          templateName: 'test',
          constraints: [constraintOf('yes', 'asset', ADMIN), overlay],
        }),
    ],
  ])('is not locked out by %s', async (_what, change) => {
    await createRole('bound');
    await put('bound', 'api', { roleName: 'bound' }, { deny: true, pattern: '/user-roles' });
    const before = await policyRows();
    await expect(change()).rejects.toMatchObject(LOCKOUT);
    expect(await policyRows()).toEqual(before);
  });

  test('may lose rights that they can give themselves again', async () => {
    await put('frozen', 'asset', ADMIN, { deny: true });
    await put('kept', 'role', ADMIN, { deny: true, actions: ['DELETE'] });
    await constraints.deleteConstraint({ actor, id: 'admin-database' });
    expect(await may('admin', 'database', 'GET', { databaseId: 'eng' })).toBe(false);
  });

  test('is whoever has the rights, under any role or in person', async () => {
    await createRole('keepers');
    for (const type of ['api', 'role']) await put(type, type, { roleName: 'keepers' });
    await assign('keeper', 'keepers');
    await expect(dismiss('admin')).rejects.toMatchObject(LOCKOUT);

    await put('userRole', 'userRole', { userId: 'keeper' });
    await roles.deleteRole({ actor, name: 'admin' });
    await expect(dismiss('keeper')).rejects.toMatchObject(LOCKOUT);
  });

  test('is not one who is disabled', async () => {
    await assign('deputy', 'admin');
    const disabling = store.change(async (tx) => {
      await tx.user.create({
        data: { id: 'deputy', foldedId: 'deputy', passwordHash: 'none', enabled: false },
      });
      await requireAdministrator(tx);
      await tx.userRole.deleteMany({ where: { userId: 'admin' } });
      await requireAdministrator(tx);
    });
    await expect(disabling).rejects.toMatchObject(LOCKOUT);
  });

  test('remains when all of them are dismissed at once', async () => {
    const userIds = ['admin', 'second', 'third', 'fourth', 'fifth', 'sixth'];
    for (const userId of userIds.slice(1)) await assign(userId, 'admin');
    const outcomes = await Promise.allSettled(userIds.map(dismiss));
    expect(outcomes.flatMap(({ reason }) => reason ?? [])).toMatchObject([LOCKOUT]);
    expect(await prisma.userRole.count()).toBe(1);
  });

  test('remains when one of two is dismissed while the other is denied', async () => {
    await assign('deputy', 'admin');
    const outcomes = await Promise.allSettled([
      dismiss('admin'),
      put('no', 'api', { userId: 'deputy' }, { deny: true }),
    ]);
    expect(outcomes.flatMap(({ reason }) => reason ?? [])).toMatchObject([LOCKOUT]);
    expect(await mayList('admin')).not.toBe(await mayList('deputy'));
  });

  test('may be made to need MFA by one who has it, after which a key gives nothing', async () => {
    await roles.updateRole({ actor: withMfa, name: 'admin', mfaRequired: true });
    expect([await mayList('admin', false), await mayList('admin', true)]).toEqual([false, true]);

    await createRole('others');
    await assign('reader', 'others');
    await expect(dismiss('admin')).rejects.toMatchObject(LOCKOUT);
  });

  test('is not shut out of their own kind of sign-in', async () => {
    await createRole('strict', true);
    await put('no', 'api', { roleName: 'strict' }, { deny: true });
    const request = { actor: withMfa, userId: 'admin', roleNames: ['strict'] };
    await expect(userRoles.assignRoles(request)).rejects.toThrow('with MFA');
  });
});

test('a restored administrator is free of what hindered them, and others stay bound', async () => {
  await assign('deputy', 'admin');
  await createRole('bound');
  await put('bound', 'api', { roleName: 'bound' }, { deny: true });
  await put('personal', 'api', { userId: 'operator' }, { deny: true });
  await put('frozen', 'asset', { userId: 'operator' }, { deny: true });
  for (const userId of ['operator', 'deputy']) await assign(userId, 'bound');
  await prisma.role.update({ where: { name: 'admin' }, data: { mfaRequired: true } });
  await prisma.constraint.delete({ where: { id: 'admin-api' } });

  const cleared = await store.change((tx) => restoreAdministrator(tx, 'operator'));
  expect(cleared).toEqual({ liftedConstraints: ['personal'], removedRoles: ['bound'] });
  expect([await mayList('operator'), await mayList('deputy')]).toEqual([true, false]);
  expect(await may('operator', 'asset', 'GET', { assetName: 'x' })).toBe(false);
});

test('a key is stored as its hash, and its use is written once a minute', async () => {
  const request = { actor, name: 'Busy', userId: 'admin', description: '' };
  const { key, secret } = await keys.createApiKey(request);
  const row = async () =>
    (
      await prisma.$queryRaw`
        SELECT xmin::text AS version, last_used_at AS used, api_keys::text AS whole,
          secret_hash = encode(sha256(convert_to(${secret}, 'UTF8')), 'hex') AS hashed
        FROM api_keys WHERE name = 'Busy'`
    )[0];
  expect(await row()).toMatchObject({ hashed: true, used: null });
  expect((await row()).whole).not.toContain(secret);

  const start = new Date();
  expect(await ownerOfKey(prisma, secret)).toEqual({ userId: 'admin', apiKeyId: key.id });
  const first = await row();
  expect(first.used >= start).toBe(true);
  await ownerOfKey(prisma, secret);
  expect(await row()).toEqual(first);

  const lastUsedAt = new Date(Date.now() - 61_000);
  await prisma.apiKey.update({ where: { id: key.id }, data: { lastUsedAt } });
  await ownerOfKey(prisma, secret);
  expect((await row()).used >= first.used).toBe(true);
});
