import { ALL_ACTIONS, Api, EVERY_ROUTE, unique } from '../support/api.js';
import {
  enableTotp,
  statusAndCode,
  PASSWORD,
  signedInUser,
  signIn,
  totpCode,
  withTokens,
} from '../support/users.js';

const admin = new Api();
const anyone = new Api('');

const login = (fields) => anyone.send('POST', '/auth/login', { password: PASSWORD, ...fields });
const refresh = ({ refreshToken }) => anyone.send('POST', '/auth/refresh', { refreshToken });
const works = async (api) => (await api.send('GET', '/auth/account')).status === 200;
const pathOf = ({ userId }) => `/user/cognito/${userId}`;
const aSecond = () => new Promise((resolve) => setTimeout(resolve, 1000));

async function findUser(userId) {
  let startingToken = '';
  do {
    const page = await admin.get(`/user/cognito?startingToken=${startingToken}`);
    const found = page.users.find((user) => user.userId === userId);
    if (found) return found;
    startingToken = page.NextToken;
  } while (startingToken);
}

describe('signing in', () => {
  test('the password that the first start was given yields tokens at once', async () => {
    const session = await signIn({ userId: 'admin', password: process.env.VAMS_ADMIN_PASSWORD });
    expect(session.expiresIn).toBe(900);
    expect(await session.get('/auth/account')).toMatchObject({
      userId: 'admin',
      roles: ['admin'],
      credential: 'session',
      mfa: false,
    });
    expect(await session.get('/database')).toHaveProperty('Items');
    expect((await anyone.get('/api/amplify-config')).signIn).toEqual({
      password: { minLength: 8 },
    });
  });

  test('a temporary password must be replaced, by a good one, and then is void', async () => {
    const userId = `${unique('user')}@example.com`;
    const { temporaryPassword: password } = await admin.post('/user/cognito', { email: userId });
    expect((await findUser(userId)).status).toBe('FORCE_CHANGE_PASSWORD');
    expect(statusAndCode(await login({ userId, password }))).toEqual([
      401,
      'NEW_PASSWORD_REQUIRED',
    ]);
    for (const newPassword of ['seven77', '🙂🙃🙂🙃', 'aaaaaaaaaa', password, userId]) {
      const answer = await login({ userId, password, newPassword });
      expect(statusAndCode(answer)).toEqual([400, 'PASSWORD_REFUSED']);
    }
    await signIn({ userId, password, newPassword: 'ﬁne Cafe\u0301 １２' });
    expect(statusAndCode(await login({ userId, password }))).toEqual([401, 'INVALID_CREDENTIALS']);
    const again = await signIn({ userId: userId.toUpperCase(), password: 'fine Caf\u00e9 12' });
    expect([again.userId, (await findUser(userId)).status]).toEqual([userId, 'CONFIRMED']);
  });

  test('a wrong password, a disabled user and no such user get one answer', async () => {
    const [user, disabled] = [await signedInUser(admin), await signedInUser(admin)];
    await admin.call('PUT', pathOf(disabled), { enabled: false });
    const wrong = await login({ userId: user.userId, password: 'not the one' });
    expect(wrong.status).toBe(401);
    for (const userId of [disabled.userId, unique('nobody'), 'a\0b']) {
      expect(await login({ userId })).toEqual(wrong);
    }
  });

  test('a refusal quotes no secret', async () => {
    const secret = `${'hunter2'.repeat(40)}\u00e9`;
    for (const [path, body] of [
      ['/auth/login', { userId: 'admin', password: secret, newPassword: secret, totp: secret }],
      ['/auth/login', secret],
      ['/auth/refresh', { refreshToken: secret }],
      ['/auth/oidc/exchange', { code: secret, codeVerifier: secret }],
    ]) {
      const answer = await anyone.send('POST', path, body);
      expect([answer.status, answer.body.message]).toEqual([
        400,
        expect.not.stringMatching('hunter'),
      ]);
    }
  });
});

describe('a session', () => {
  test('ends when one of its refresh tokens is used twice', async () => {
    const first = await signedInUser(admin);
    const other = await signIn({ userId: first.userId });
    const second = withTokens((await refresh(first)).body);
    const third = withTokens((await refresh(second)).body);
    expect(await works(third)).toBe(true);

    expect(statusAndCode(await refresh(first))).toEqual([401, 'SESSION_ENDED']);
    expect((await refresh(third)).status).toBe(401);
    await aSecond();
    expect([await works(third), await works(other)]).toEqual([false, true]);
    await admin.auditEvents({
      stream: 'auth-other',
      user: first.userId,
      q: 'refresh_token_reused',
    });
  });

  test('is refreshed by at most one of many at once', async () => {
    const user = await signedInUser(admin);
    const answers = await Promise.all(Array.from({ length: 8 }, () => refresh(user)));
    const statuses = answers.map(({ status }) => status).toSorted((a, b) => a - b);
    expect(statuses).toEqual([200, ...Array(7).fill(401)]);
  });

  test('ends by signing out, here or everywhere', async () => {
    const first = await signedInUser(admin);
    const [second, third] = [await signIn(first), await signIn(first)];
    await first.post('/auth/logout');
    expect([await works(first), await works(second)]).toEqual([false, true]);
    expect((await refresh(first)).status).toBe(401);
    await third.post('/auth/logout', { everywhere: true });
    expect(await works(second)).toBe(false);
  });

  test('outlives a change of password only if it made the change', async () => {
    const user = await signedInUser(admin);
    const other = await signIn(user);
    const change = (password) =>
      user.send('POST', '/auth/account/password', { password, newPassword: 'another password' });
    expect(statusAndCode(await change('a guess'))).toEqual([400, 'WRONG_PASSWORD']);
    expect((await change(PASSWORD)).status).toBe(200);
    expect([await works(user), await works(other)]).toEqual([true, false]);
    expect((await login({ userId: user.userId })).status).toBe(401);
    await signIn({ userId: user.userId, password: 'another password' });
  });
});

describe('a second factor', () => {
  test('counts once confirmed, opens MFA roles, and takes each code once', async () => {
    const { userId, roleName } = await admin.createUser([], { mfaRequired: true });
    const user = await signedInUser(admin, userId);
    const { uri, secret: unconfirmed } = await user.post('/auth/account/totp', {
      password: PASSWORD,
    });
    expect(new URL(uri).searchParams.get('secret')).toBe(unconfirmed);
    const other = await signIn(user);
    expect((await other.get('/auth/account')).roles).toEqual([]);

    const { secret, spent } = await enableTotp(user);
    expect(await user.get('/auth/account')).toMatchObject({ roles: [roleName], totpEnabled: true });
    expect(await works(other)).toBe(false);
    expect(statusAndCode(await login({ userId }))).toEqual([401, 'TOTP_REQUIRED']);
    for (const totp of [spent, totpCode(secret, 4), totpCode(unconfirmed, 1)]) {
      expect(statusAndCode(await login({ userId, totp }))).toEqual([401, 'TOTP_INVALID']);
    }
    const totp = totpCode(secret, 1);
    const answers = await Promise.all([1, 2, 3].map(() => login({ userId, totp })));
    const [passed, ...more] = answers.filter(({ status }) => status === 200);
    expect(more).toEqual([]);
    expect((await withTokens(passed.body).get('/auth/account')).mfa).toBe(true);
  });

  test('is removed with the password and a code', async () => {
    const user = await signedInUser(admin);
    const { secret, spent } = await enableTotp(user);
    const remove = (password, totp) =>
      user.send('DELETE', '/auth/account/totp', { password, totp });
    expect(statusAndCode(await remove('a guess', totpCode(secret, 1)))).toEqual([
      400,
      'WRONG_PASSWORD',
    ]);
    expect(statusAndCode(await remove(PASSWORD, spent))).toEqual([400, 'TOTP_INVALID']);
    await remove(PASSWORD, totpCode(secret, 1));
    expect(await user.get('/auth/account')).toMatchObject({ mfa: false, totpEnabled: false });
    await signIn(user);
  });

  test('outlasts a reset of the password, until an administrator resets it too', async () => {
    const user = await signedInUser(admin);
    await enableTotp(user);
    const reset = await admin.post(`${pathOf(user)}/resetPassword`, { confirmed: true });
    const fields = {
      userId: user.userId,
      password: reset.temporaryPassword,
      newPassword: PASSWORD,
    };
    expect(statusAndCode(await login(fields))).toEqual([401, 'TOTP_REQUIRED']);
    await admin.post(`${pathOf(user)}/resetMfa`);
    expect((await login(fields)).status).toBe(200);
  });
});

describe('the directory', () => {
  test('lists, creates and updates in both dialects', async () => {
    const userId = unique('user');
    const fields = { userId, email: 'reader@example.engineering', phone: '+15551234567' };
    const created = await admin.post('/user/cognito', fields);
    expect(created.message).toContain(created.temporaryPassword);
    expect(await findUser(userId)).toMatchObject({ ...fields, enabled: true, mfaEnabled: false });
    await admin.call('PUT', pathOf(fields), { email: 'writer@example.com', phone: '' });
    const changed = await findUser(userId);
    expect([changed.email, changed.phone]).toEqual(['writer@example.com', undefined]);

    const first = await admin.get('/user/cognito?pageSize=1');
    const second = await admin.get(`/user/cognito?pageSize=1&startingToken=${first.NextToken}`);
    expect(first.Items).toEqual([first.users[0]]);
    expect(second.users[0].userId.toLowerCase() > first.users[0].userId.toLowerCase()).toBe(true);
  });

  test.each([
    ['POST', '', { userId: 'ADMIN', email: 'a@example.com' }, 400, 'already exists'],
    ['POST', '', { userId: 'system', email: 'a@example.com' }, 400, '"system"'],
    ['POST', '', { email: 'nobody' }, 400, 'email ("nobody")'],
    ['POST', '', { email: "o'clock@example.com" }, 400, 'needs a userId'],
    ['POST', '', { email: 'a@example.com', phone: '555' }, 400, 'E.164'],
    ['PUT', '/nobody', {}, 400, 'email, phone or enabled'],
    ['PUT', '/nobody', { email: 'a@example.com' }, 404, '"nobody"'],
    ['DELETE', '/nobody', undefined, 404, '"nobody"'],
    ['POST', '/nobody/resetPassword', { confirmed: false }, 400, 'confirmed'],
    ['POST', '/nobody/resetPassword', { confirmReset: true }, 404, '"nobody"'],
  ])('refuses %s %s with %j', async (method, path, json, status, words) => {
    expect(await admin.send(method, `/user/cognito${path}`, json)).toMatchObject({
      status,
      body: { message: expect.stringContaining(words) },
    });
  });

  test('stops tokens at a reset, and keys too at a disable or a delete', async () => {
    const key = await admin.createUser([]);
    const path = pathOf(key);
    const first = await signedInUser(admin, key.userId);
    await admin.call('PUT', path, { enabled: false });
    expect([await works(first), await works(key)]).toEqual([false, false]);
    await admin.call('PUT', path, { enabled: true });
    expect([await works(first), await works(key)]).toEqual([false, true]);

    const second = await signIn(first);
    await admin.post(`${path}/resetPassword`, { confirmReset: true });
    expect([await works(second), (await refresh(second)).status]).toEqual([false, 401]);

    await admin.call('DELETE', path);
    const namesake = await signedInUser(admin, key.userId);
    expect([await works(key), (await namesake.get('/auth/account')).roles]).toEqual([false, []]);
  });

  test("an API key cannot touch its own user's password or second factor", async () => {
    const key = await admin.createUser([EVERY_ROUTE]);
    const user = await signedInUser(admin, key.userId);
    const body = { password: PASSWORD, newPassword: 'another password', totp: '123456' };
    for (const [method, path, json = body] of [
      ['POST', '/auth/account/password'],
      ['POST', '/auth/account/totp'],
      ['POST', '/auth/account/totp/confirm'],
      ['DELETE', '/auth/account/totp'],
      ['POST', `${pathOf(key)}/resetPassword`, { confirmed: true }],
      ['POST', `${pathOf(key)}/resetMfa`],
      ['PUT', pathOf(key), { email: 'elsewhere@example.com' }],
    ]) {
      const { status, body: answer } = await key.send(method, path, json);
      expect([path, status, answer.message]).toEqual([path, 403, expect.stringMatching('API key')]);
    }
    expect(await works(user)).toBe(true);
  });

  test('who manages users cannot take over one who hands out rights', async () => {
    const routes = [['route__path', 'starts_with', '/user/cognito']];
    const helpdesk = await admin.createUser([['api', ALL_ACTIONS, routes]]);
    const reader = await admin.createUser([['database', ['GET'], [['databaseId', 'equals', 'x']]]]);
    const policyWriter = await admin.createUser([EVERY_ROUTE], { mfaRequired: true });

    const claim = { userId: reader.userId, email: 'helpdesk@example.com' };
    expect(statusAndCode(await helpdesk.send('POST', '/user/cognito', claim))).toEqual([
      403,
      'USER_PROTECTED',
    ]);
    for (const { userId } of [reader, policyWriter]) await signedInUser(admin, userId);
    await helpdesk.post(`${pathOf(reader)}/resetPassword`, { confirmed: true });
    await signedInUser(helpdesk);

    for (const [method, tail] of [
      ['POST', '/resetPassword'],
      ['POST', '/resetMfa'],
      ['PUT', ''],
      ['DELETE', ''],
    ]) {
      const body = { confirmed: true, email: claim.email };
      const answer = await helpdesk.send(method, pathOf(policyWriter) + tail, body);
      expect(statusAndCode(answer)).toEqual([403, 'USER_PROTECTED']);
    }
  });
});

test("the exchanges of AWS's client, from its login to deleting a user", async () => {
  /** It names JSON even where it sends no body. */
  async function send(method, path, json) {
    const headers = { 'user-agent': 'vamscli/2.5.1', 'content-type': 'application/json' };
    const response = await admin.fetch(path, { method, headers, body: JSON.stringify(json) });
    expect([path, response.status]).toEqual([path, 200]);
    return response.json();
  }
  expect((await send('GET', '/api/version')).version).toBe('2.5.1');
  const config = await send('GET', '/api/amplify-config');
  expect([config.api, config.cognitoUserPoolId]).toEqual([admin.url, undefined]);
  await send('GET', '/auth/loginProfile/admin');
  expect((await send('GET', '/secure-config')).featuresEnabled).toBe('AUTHPROVIDER_COGNITO');

  // Its place in the order of IDs is before that of any other test's user.
  const userId = `++${unique('pat')}@example.com`;
  const path = `/user/cognito/${userId}`;
  const done = (operation) => ({ success: true, userId, operation, message: expect.any(String) });
  const fields = { userId, email: 'pat@example.com', phone: '+15551234567' };
  expect(await send('POST', '/user/cognito', fields)).toMatchObject(done('create'));
  expect(await send('PUT', path, { email: 'pat2@example.com' })).toMatchObject(done('update'));
  expect((await send('GET', '/user/cognito')).Items).toContainEqual(
    expect.objectContaining({
      ...fields,
      email: 'pat2@example.com',
      userStatus: 'FORCE_CHANGE_PASSWORD',
      enabled: true,
      mfaEnabled: false,
      userCreateDate: expect.any(String),
      userLastModifiedDate: expect.any(String),
    }),
  );
  const { message } = await send('POST', `${path}/resetPassword`, { confirmReset: true });
  const user = await signIn({ userId, password: message.split(' ').at(-1), newPassword: PASSWORD });
  expect(await send('DELETE', path)).toMatchObject(done('delete'));
  expect(await works(user)).toBe(false);
});

test('the audit log has each step, and no secret', async () => {
  const user = await signedInUser(admin);
  const { userId } = user;
  const { secret } = await enableTotp(user);
  await login({ userId });
  await login({ userId: `${userId}-typo` });
  await refresh(user);
  await user.post('/auth/logout');

  const typesIn = async (stream, count) =>
    (await admin.auditEvents({ stream, q: userId }, count)).map(
      ({ line }) => /type: (\w+)/.exec(line)[1],
    );
  expect(new Set(await typesIn('auth-changes', 4))).toEqual(
    new Set(['user_created', 'password_changed', 'totp_enrollment_started', 'totp_enabled']),
  );
  expect(new Set(await typesIn('auth-other', 3))).toEqual(
    new Set(['mfa_challenge', 'token_refresh', 'sign_out']),
  );
  await admin.auditEvents({ stream: 'authentication', user: userId, q: 'password' });
  await admin.auditEvents({
    stream: 'authentication',
    user: 'unknown',
    q: 'Credential verification',
  });
  for (const q of [
    PASSWORD,
    secret,
    user.accessToken.slice(-40),
    user.refreshToken,
    `${userId}-typo`,
  ]) {
    const events = await admin.auditEvents({ q }, 0);
    expect(events).toEqual([]);
  }
});
