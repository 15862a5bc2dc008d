import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeJwt, decodeProtectedHeader, SignJWT, UnsecuredJWT } from 'jose';
import { SMTPServer } from 'smtp-server';
import { startProvider } from '#test/oidc-provider';
import { testPlatform } from '#test/service';
import { auth, recoverAdministrator } from '@vams/auth';
import { InProcessCalls, Settings } from '@vams/platform';
import { freePort } from '@vams/postgres';
import { Api, EVERY_ROUTE, unique } from '../../../e2e/support/api.js';
import {
  enableTotp,
  PASSWORD,
  signedInUser,
  signIn,
  statusAndCode,
  withTokens,
} from '../../../e2e/support/users.js';
import { SigningKeys } from '../../auth/src/sessions/signing-keys.js';
import { Vault } from '../../auth/src/sessions/vault.js';
import { startGateway } from '../src/http/server.js';

const KEY = 'the-key-of-the-administrator';
const FIRST_START = { VAMS_ADMIN_API_KEY: KEY, VAMS_ADMIN_PASSWORD: PASSWORD };
const DAY_MS = 24 * 3_600_000;

const gateways = [];
afterAll(() => Promise.all(gateways.map((gateway) => gateway.stop())));
const platform = await testPlatform();
const store = await platform.storeOf(auth);
const provider = await startProvider('http://127.0.0.1/app/');

/** One more gateway with an auth service of its own, on the one database. */
async function replica(values = {}) {
  const VAMS_PORT = String(await freePort());
  const settings = new Settings({
    ...FIRST_START,
    VAMS_PORT,
    VAMS_TRUSTED_PROXIES: '127.0.0.1',
    ...values,
  });
  const own = { settings, calls: new InProcessCalls(platform.logger) };
  await platform.start(auth, own);
  gateways.push(await startGateway({ ...platform, ...own }));
  return new Api(KEY, `http://127.0.0.1:${VAMS_PORT}`);
}

const admin = await replica(provider.settings);
const second = await replica({ ...provider.settings, VAMS_FEATURES: 'allowUnsafeEval, CESIUMION' });
const anyone = new Api('', admin.url);

const statusOf = async (token, { url } = admin) =>
  (await new Api(token, url).fetch('/auth/account')).status;
const refresh = ({ refreshToken }) => anyone.send('POST', '/auth/refresh', { refreshToken });

/** Copies of a good token, each with one fault but the first. All must get the status beside them. */
async function variantsOf(token, privateKey) {
  const [header, claims] = [decodeProtectedHeader(token), decodeJwt(token)];
  const sign = (changes, { key = privateKey, ...headerChanges } = {}) =>
    new SignJWT({ ...claims, ...changes })
      .setProtectedHeader({ ...header, ...headerChanges })
      .sign(key);
  const otherKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
  const [head, , signature] = token.split('.');
  return [
    ['signed again', await sign({ jti: 'again' }), 200],
    ['expired', await sign({ exp: claims.iat - 60 }), 401],
    ['without an end', await sign({ exp: undefined }), 401],
    ['not valid yet', await sign({ nbf: claims.iat + 3600 }), 401],
    ['unsigned', new UnsecuredJWT(claims).encode(), 401],
    ['wrongly signed', await sign({}, { key: otherKey }), 401],
    ['signed with a shared secret', await sign({}, { alg: 'HS256', key: Buffer.alloc(32) }), 401],
    ['of an unknown key', await sign({}, { kid: 'other' }), 401],
    ['altered', `${head}.${(await sign({ jti: 'altered' })).split('.')[1]}.${signature}`, 401],
    ['for another audience', await sign({ aud: 'other' }), 401],
    ['for no audience', await sign({ aud: undefined }), 401],
    ['of another issuer', await sign({ iss: 'other' }), 401],
    ['of another type', await sign({}, { typ: 'logout+jwt' }), 401],
  ];
}

async function expectOnlyGoodTokenTaken(token, privateKey) {
  for (const [what, variant, status] of await variantsOf(token, privateKey)) {
    expect([what, await statusOf(variant)]).toEqual([what, status]);
  }
}

describe('access tokens', () => {
  const keys = new SigningKeys(store, new Vault(platform.keyring));
  const kidOf = ({ accessToken }) => decodeProtectedHeader(accessToken).kid;

  test('are refused for any fault', async () => {
    const user = await signedInUser(admin);
    await expectOnlyGoodTokenTaken(user.accessToken, (await keys.find(kidOf(user))).privateKey);
  });

  test('get a new key each day, which replicas share, and the old one serves out its tokens', async () => {
    const age = (id, days) =>
      store.prisma.signingKey.update({
        where: { id },
        data: { createdAt: new Date(Date.now() - days * DAY_MS) },
      });
    const old = await signedInUser(admin);
    await age(kidOf(old), 1.01);
    const [here, there] = [await signIn(old, admin.url), await signIn(old, second.url)];
    expect(kidOf(here)).not.toBe(kidOf(old));
    expect(kidOf(there)).toBe(kidOf(here));
    await keys.dropExpired();
    expect([
      await statusOf(here.accessToken, second),
      await statusOf(old.accessToken, second),
    ]).toEqual([200, 200]);

    await age(kidOf(old), 2.01);
    await keys.dropExpired();
    const rows = await store.prisma.signingKey.findMany();
    expect(rows.map(({ id }) => id)).toEqual([kidOf(here)]);
    expect(JSON.stringify(rows)).not.toContain('PRIVATE KEY');
  });

  test('stop on another replica within a second of a disable, a sign-out, a reset or a delete', async () => {
    const key = await admin.createUser([]);
    const users = [await signedInUser(admin, key.userId)];
    while (users.length < 4) users.push(await signedInUser(admin));
    const tokens = [key.apiKey, ...users.map(({ accessToken }) => accessToken)];
    const statuses = () => Promise.all(tokens.map((token) => statusOf(token, second)));
    expect(await statuses()).toEqual(Array(5).fill(200));

    const paths = users.map(({ userId }) => `/user/cognito/${userId}`);
    await Promise.all([
      admin.call('PUT', paths[0], { enabled: false }),
      users[1].post('/auth/logout'),
      admin.post(`${paths[2]}/resetPassword`, { confirmed: true }),
      admin.call('DELETE', paths[3]),
    ]);
    await sleep(1000);
    expect(await statuses()).toEqual(Array(5).fill(401));
  });

  test('end with their session, and a temporary password with its week', async () => {
    const user = await signedInUser(admin);
    const { userId } = user;
    await store.prisma.session.updateMany({ where: { userId }, data: { expiresAt: new Date() } });
    expect([await statusOf(user.accessToken), (await refresh(user)).status]).toEqual([401, 401]);

    const reset = await admin.post(`/user/cognito/${userId}/resetPassword`, { confirmed: true });
    await store.prisma.user.update({
      where: { id: userId },
      data: { passwordExpiresAt: new Date() },
    });
    const fields = { userId, password: reset.temporaryPassword, newPassword: PASSWORD };
    expect(statusAndCode(await anyone.send('POST', '/auth/login', fields))).toEqual([
      401,
      'PASSWORD_EXPIRED',
    ]);
  });
});

describe('wrong passwords', () => {
  /** The address is only a header, which the gateways take from loopback. */
  const attempt = ({ url }, address, userId, password = 'a wrong one') =>
    new Api('', url).fetch('/auth/login', {
      method: 'POST',
      headers: { 'x-forwarded-for': address },
      body: JSON.stringify({ userId, password }),
    });

  test('stop a host after ten, counted across replicas, until they are forgiven', async () => {
    const { userId } = await signedInUser(admin);
    const answers = await Promise.all(
      Array.from({ length: 14 }, (_, n) => attempt(n % 2 ? admin : second, '192.0.2.1', userId)),
    );
    expect(answers.filter(({ status }) => status === 401)).toHaveLength(10);
    const refused = await attempt(admin, '192.0.2.1', userId.toUpperCase(), PASSWORD);
    expect([refused.status, (await refused.json()).code]).toEqual([429, 'TOO_MANY_ATTEMPTS']);
    const wait = Number(refused.headers.get('retry-after'));
    expect(wait > 200 && wait <= 300).toBe(true);
    expect((await attempt(admin, '192.0.2.2', userId, PASSWORD)).status).toBe(200);

    await store.prisma
      .$executeRaw`UPDATE sign_in_failures SET forgiven_at = forgiven_at - make_interval(secs => ${wait})`;
    expect((await attempt(second, '192.0.2.1', userId, PASSWORD)).status).toBe(200);
  });

  test('from many hosts stop an account after thirty, except where its owner has signed in', async () => {
    const { userId } = await signedInUser(admin);
    for (let n = 1; n <= 30; n++)
      expect((await attempt(admin, `198.51.100.${n}`, userId)).status).toBe(401);
    expect((await attempt(admin, '198.51.100.31', userId, PASSWORD)).status).toBe(429);
    expect((await attempt(admin, '127.0.0.1', userId, PASSWORD)).status).toBe(200);
  });
});

describe('an OpenID provider', () => {
  const exchange = (proof) => anyone.send('POST', '/auth/oidc/exchange', proof);
  const signInAt = async (fields) =>
    withTokens((await exchange(await provider.authorize(fields))).body, admin.url);

  test('is described for browsers, without its secret', async () => {
    expect((await anyone.get('/api/amplify-config')).signIn.oidc).toEqual({
      name: 'Example ID',
      issuer: provider.issuer,
      clientId: 'vams',
      scope: 'openid profile email',
      authorizationEndpoint: `${provider.issuer}/auth`,
      endSessionEndpoint: `${provider.issuer}/session/end`,
    });
  });

  test('gives a session, with MFA roles only if it vouches for a second factor', async () => {
    const { userId: account, roleName } = await admin.createUser([], { mfaRequired: true });
    provider.accounts.set(account, { email: 'reader@example.com', email_verified: true });
    expect(await (await signInAt({ account })).get('/auth/account')).toMatchObject({
      userId: account,
      email: 'reader@example.com',
      roles: [],
      builtIn: false,
    });
    expect((await (await signInAt({ account, mfa: 'on' })).get('/auth/account')).roles).toEqual([
      roleName,
    ]);
    const login = await anyone.send('POST', '/auth/login', { userId: account, password: PASSWORD });
    expect(statusAndCode(login)).toEqual([401, 'INVALID_CREDENTIALS']);
  });

  test('is asked at each refresh, and ends the session of an account that it has dropped', async () => {
    const account = unique('user');
    const { body: next } = await refresh(await signInAt({ account }));
    const { status, body: last } = await refresh(next);
    expect(status).toBe(200);
    provider.accounts.set(account, null);
    expect(statusAndCode(await refresh(last))).toEqual([401, 'SESSION_ENDED']);
    expect(await statusOf(last.accessToken)).toBe(401);
  });

  test('has its code taken once, and only with the verifier and the nonce', async () => {
    const account = unique('user');
    for (const fault of [
      { codeVerifier: 'a'.repeat(43) },
      { nonce: 'other' },
      { nonce: undefined },
    ]) {
      const answer = await exchange({ ...(await provider.authorize({ account })), ...fault });
      expect(statusAndCode(answer)).toEqual([401, 'CODE_REFUSED']);
    }
    const proof = await provider.authorize({ account });
    expect([(await exchange(proof)).status, (await exchange(proof)).status]).toEqual([200, 401]);
  });

  test('has its ID token taken as it is, refused for any fault, and void after a sign-out', async () => {
    const token = await provider.idToken({ account: unique('user'), mfa: 'on' });
    const user = new Api(token, admin.url);
    expect(await user.get('/auth/account')).toMatchObject({ credential: 'idToken', mfa: true });
    await expectOnlyGoodTokenTaken(token, provider.privateKey);
    await user.post('/auth/logout');
    expect(await statusOf(token)).toBe(401);
  });

  test("gives nobody a built-in user's ID, another account's, or a disabled one", async () => {
    const [holder, disabled] = [unique('user'), unique('user')];
    for (const account of [holder, disabled]) await signInAt({ account });
    await admin.call('PUT', `/user/cognito/${disabled}`, { enabled: false });
    for (const [account, preferred_username, words] of [
      [unique('user'), 'ADMIN', 'built-in user'],
      [unique('user'), holder, 'another account'],
      [unique('user'), 'system', 'preferred_username'],
      [disabled, disabled, 'disabled'],
    ]) {
      provider.accounts.set(account, { preferred_username });
      expect(await exchange(await provider.authorize({ account }))).toMatchObject({
        status: 401,
        body: { message: expect.stringContaining(words) },
      });
    }
  });

  test('that is down answers 503, and leaves passwords working', async () => {
    const { url } = await replica({
      ...provider.settings,
      VAMS_OIDC_ISSUER: `${provider.issuer}/none`,
    });
    const stranger = new Api('', url);
    expect((await stranger.get('/api/amplify-config')).signIn.oidc).not.toHaveProperty(
      'authorizationEndpoint',
    );
    const answer = await stranger.send(
      'POST',
      '/auth/oidc/exchange',
      await provider.authorize({ account: 'one' }),
    );
    expect(statusAndCode(answer)).toEqual([503, 'PROVIDER_UNAVAILABLE']);
    await signIn({ userId: 'admin' }, url);
  });
});

test('with passwords off there is no directory, and their sessions are over', async () => {
  const user = await signedInUser(admin);
  const bare = await replica({ ...provider.settings, VAMS_PASSWORD_SIGN_IN: 'false' });
  const body = { email: 'reader@example.com', confirmed: true };
  for (const [method, tail, json] of [
    ['GET', ''],
    ['POST', '', body],
    ['PUT', '/admin', body],
    ['DELETE', '/admin'],
    ['POST', '/admin/resetPassword', body],
    ['POST', '/admin/resetMfa'],
  ]) {
    expect(statusAndCode(await bare.send(method, `/user/cognito${tail}`, json))).toEqual([
      503,
      'NO_USER_DIRECTORY',
    ]);
  }
  const login = await bare.send('POST', '/auth/login', { userId: user.userId, password: PASSWORD });
  expect(statusAndCode(login)).toEqual([400, 'PASSWORD_SIGN_IN_OFF']);
  expect(await statusOf(user.accessToken, bare)).toBe(401);
  expect((await bare.get('/secure-config')).featuresEnabled).toEqual([
    'AUTHPROVIDER_EXTERNALOAUTHIDP',
  ]);
});

test("'unsafe-eval' and Cesium ion are allowed only with their feature flags", async () => {
  const policyOf = async (api) => (await api.fetch('/app/')).headers.get('content-security-policy');
  const methods = ['AUTHPROVIDER_COGNITO', 'AUTHPROVIDER_EXTERNALOAUTHIDP'];
  expect((await admin.get('/secure-config')).featuresEnabled).toEqual(methods);
  expect(await policyOf(admin)).not.toMatch(/'unsafe-eval'|https:/);
  expect((await second.get('/secure-config')).featuresEnabled).toEqual([
    'ALLOWUNSAFEEVAL',
    'CESIUMION',
    ...methods,
  ]);
  expect(await policyOf(second)).toMatch(/script-src [^;]*'unsafe-eval'/);
  expect(await policyOf(second)).toMatch(/connect-src [^;]*https:\/\/\*\.cesium\.com/);
});

describe('mail', () => {
  const inbox = [];
  const logins = [];
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth({ username, password }, _session, done) {
      logins.push([username, password]);
      done(null, { user: username });
    },
    onRcptTo: ({ address }, _session, done) =>
      done(address.startsWith('gone') ? new Error('No such mailbox') : null),
    onData(stream, { envelope }, done) {
      const mail = { to: envelope.rcptTo[0].address, message: '' };
      stream.on('data', (chunk) => (mail.message += chunk));
      stream.on('end', () => {
        inbox.push(mail);
        done();
      });
    },
  });
  beforeAll(() => once(smtp.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => new Promise((resolve) => smtp.close(resolve)));
  const mailer = (values) =>
    replica({
      VAMS_PUBLIC_URL: 'https://vams.example.com',
      VAMS_SMTP_HOST: '127.0.0.1',
      VAMS_SMTP_PORT: String(smtp.server.address().port),
      VAMS_SMTP_FROM: 'VAMS <vams@example.com>',
      VAMS_SMTP_USERNAME: 'mailer',
      VAMS_SMTP_PASSWORD: 'its password',
      ...values,
    });

  test('is not sent without TLS unless that is chosen, so the administrator gets the password', async () => {
    const created = await (
      await mailer()
    ).post('/user/cognito', { email: `${unique('user')}@example.com` });
    expect([created.mailFailed, inbox, logins]).toEqual([true, [], []]);
    await signIn(
      { ...created, password: created.temporaryPassword, newPassword: PASSWORD },
      admin.url,
    );
  });

  test('brings the welcome and the reset, and the administrator sees no password', async () => {
    const api = await mailer({ VAMS_SMTP_SECURITY: 'none' });
    const userId = unique('user');
    for (const [path, body, subject] of [
      ['', { userId, email: 'reader@example.com' }, 'Welcome to VAMS'],
      [`/${userId}/resetPassword`, { confirmed: true }, 'Your VAMS password was reset'],
    ]) {
      const answer = await api.post(`/user/cognito${path}`, body);
      const { to, message } = inbox.pop();
      const [, password] = /Temporary password: (\S+)/.exec(message);
      expect([to, logins.pop()]).toEqual(['reader@example.com', ['mailer', 'its password']]);
      expect(message).toContain(`Subject: ${subject}`);
      expect(message).toContain('https://vams.example.com');
      expect(JSON.stringify(answer)).not.toContain(password);
      await signIn({ userId, password, newPassword: PASSWORD }, api.url);
    }
    expect(await api.post('/user/cognito', { email: 'gone@example.com' })).toMatchObject({
      message: expect.stringContaining('could not be sent'),
      temporaryPassword: expect.any(String),
    });
  });
});

describe('recovery', () => {
  async function recover(userId, values = {}) {
    const shown = await recoverAdministrator(platform.url, new Settings(values), userId);
    const field = (name) => new RegExp(`^${name}: +(\\S+)`, 'm').exec(shown)?.[1];
    return { shown, password: field('Password'), key: new Api(field('API key'), admin.url) };
  }

  test('undoes a disable, a second factor and a deny', async () => {
    const { userId, roleName } = await admin.createUser([[...EVERY_ROUTE, 'deny']]);
    const user = await signedInUser(admin, userId);
    await enableTotp(user);
    await admin.call('PUT', `/user/cognito/${userId}`, { enabled: false });

    const { shown, password, key } = await recover(userId.toUpperCase());
    expect(shown).toContain(`Took away the role "${roleName}"`);
    const session = await signIn({ userId, password, newPassword: PASSWORD }, admin.url);
    for (const api of [session, key]) await api.createRole();
  });

  test('leaves an ID to the provider where passwords are off, or it is theirs already', async () => {
    const [newcomer, known] = [unique('user'), unique('user')];
    await statusOf(await provider.idToken({ account: known }));
    expect((await recover(known)).password).toBeUndefined();
    expect((await recover(newcomer, { VAMS_PASSWORD_SIGN_IN: 'false' })).password).toBeUndefined();
    for (const account of [newcomer, known]) {
      const tokens = await anyone.post(
        '/auth/oidc/exchange',
        await provider.authorize({ account }),
      );
      expect((await withTokens(tokens, admin.url).get('/auth/account')).roles).toEqual(['admin']);
    }
    await expect(recover('system')).rejects.toThrow('neither "system"');
  });
});
