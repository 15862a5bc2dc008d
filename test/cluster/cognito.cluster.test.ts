import { rm } from 'node:fs/promises';
import { CognitoIdentityProvider } from '@aws-sdk/client-cognito-identity-provider';
import { freshSettings, spawnServer } from '#test/server';
import { Api, unique } from '../../e2e/support/api.js';
import { statusAndCode } from '../../e2e/support/users.js';
import { installOnce, runTool } from '../../packages/local-cluster/src/servers/install.js';
import { steadyPort } from '../../packages/local-cluster/src/servers/ports.js';
import { spawnProcess } from '../../packages/local-cluster/src/servers/process.js';
import { launch } from '../../packages/local-cluster/src/servers/program.js';

const MOTO = '5.2.1';
const PASSWORD = 'Correct-horse-7';
const credentials = { accessKeyId: 'testing', secretAccessKey: 'testing' };

let settings, moto, server, cognito, UserPoolId, ClientId, admin;

async function startMoto(folder, port) {
  const home = await installOnce(`moto-${MOTO}`, (draft) => {
    const packages = [`moto[cognitoidp]==${MOTO}`, 'flask', 'flask-cors'];
    const command = [
      'python3',
      '-m',
      'pip',
      'install',
      '--no-compile',
      `--target=${draft}`,
      ...packages,
    ];
    return runTool(command, { cwd: draft, advice: 'Install Python 3.' });
  });
  const program = {
    name: 'moto',
    folder,
    command: ['python3', '-m', 'moto.server', '--host=127.0.0.1', `--port=${port}`],
    environment: { PYTHONPATH: home },
    graceMs: 0,
    isReady: (log) => log.includes('Running on'),
  };
  return launch(program, spawnProcess);
}

const newClient = async () =>
  (await cognito.createUserPoolClient({ UserPoolId, ClientName: unique('client') })).UserPoolClient
    .ClientId;

beforeAll(async () => {
  settings = await freshSettings();
  const port = await steadyPort();
  moto = await startMoto(settings.VAMS_DATA_DIR, port);
  const endpoint = `http://127.0.0.1:${port}`;
  cognito = new CognitoIdentityProvider({ endpoint, region: 'eu-west-1', credentials });
  UserPoolId = (await cognito.createUserPool({ PoolName: 'vams' })).UserPool.Id;
  ClientId = await newClient();
  server = await spawnServer({
    ...settings,
    VAMS_COGNITO_USER_POOL_ID: UserPoolId,
    VAMS_COGNITO_ENDPOINT: endpoint,
    VAMS_COGNITO_ACCESS_KEY_ID: credentials.accessKeyId,
    VAMS_COGNITO_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    VAMS_OIDC_CLIENT_ID: ClientId,
  }).ready;
  admin = new Api(server.apiKey, server.url);
}, 600_000);

afterAll(async () => {
  await Promise.all([server?.stop(), moto?.stop()]);
  await rm(settings.VAMS_DATA_DIR, { recursive: true });
});

async function inPool(Username) {
  const { UserAttributes, ...user } = await cognito.adminGetUser({ UserPoolId, Username });
  return { ...user, ...Object.fromEntries(UserAttributes.map(({ Name, Value }) => [Name, Value])) };
}

async function confirmedUser(userId = unique('user')) {
  await admin.post('/user/cognito', { userId, email: `${userId}@example.com` });
  await cognito.adminSetUserPassword({
    UserPoolId,
    Username: userId,
    Password: PASSWORD,
    Permanent: true,
  });
  return userId;
}

/** The ID token, which the documents name, and the access token, which AWS's client sends. */
async function callersOf(USERNAME, client = ClientId) {
  const { AuthenticationResult: tokens } = await cognito.initiateAuth({
    ClientId: client,
    AuthFlow: 'USER_PASSWORD_AUTH',
    AuthParameters: { USERNAME, PASSWORD },
  });
  return [tokens.IdToken, tokens.AccessToken].map((token) => new Api(token, server.url));
}

const statusesOf = (callers) =>
  Promise.all(callers.map(async (each) => (await each.fetch('/auth/account')).status));

test("the configuration leads AWS's client to the pool", async () => {
  expect(await admin.get('/api/amplify-config')).toMatchObject({
    region: 'eu-west-1',
    cognitoUserPoolId: UserPoolId,
    cognitoAppClientId: ClientId,
    Auth: { Cognito: { userPoolId: UserPoolId, userPoolClientId: ClientId } },
  });
});

test('users are created, changed, listed and deleted in the pool', async () => {
  const [userId, other] = [unique('user'), await confirmedUser()];
  const path = `/user/cognito/${userId}`;
  const fields = { userId, email: 'reader@example.com', phone: '+15551234567' };
  expect(await admin.post('/user/cognito', fields)).not.toHaveProperty('temporaryPassword');
  expect(await inPool(userId)).toMatchObject({
    UserStatus: 'FORCE_CHANGE_PASSWORD',
    email: fields.email,
    email_verified: 'true',
    phone_number: fields.phone,
  });
  expect(statusAndCode(await admin.send('POST', '/user/cognito', fields))).toEqual([
    400,
    'USER_EXISTS',
  ]);

  await admin.call('PUT', path, { email: 'writer@example.com', phone: '' });
  const first = await admin.get('/user/cognito?pageSize=1');
  const rest = await admin.get(
    `/user/cognito?pageSize=1&startingToken=${encodeURIComponent(first.NextToken)}`,
  );
  const listed = new Map([...first.users, ...rest.users].map((user) => [user.userId, user]));
  expect(listed.get(other).status).toBe('CONFIRMED');
  expect([listed.get(userId).email, listed.get(userId).phone]).toEqual([
    'writer@example.com',
    undefined,
  ]);

  await admin.post(`${path}/resetPassword`, { confirmed: true });
  await admin.post(`/user/cognito/${other}/resetPassword`, { confirmed: true });
  await admin.post(`/user/cognito/${other}/resetMfa`);
  expect((await inPool(other)).UserStatus).toBe('RESET_REQUIRED');

  await admin.call('DELETE', path);
  await expect(inPool(userId)).rejects.toMatchObject({ name: 'UserNotFoundException' });
  expect(statusAndCode(await admin.send('DELETE', path))).toEqual([404, 'USER_NOT_FOUND']);
});

test("both of the pool's tokens carry a user's roles, until the user is disabled", async () => {
  const key = await admin.createUser([]);
  const { userId, roleName } = key;
  const callers = await callersOf(await confirmedUser(userId));
  for (const caller of callers) {
    expect(await caller.get('/auth/account')).toMatchObject({ userId, roles: [roleName] });
  }
  expect(await statusesOf(await callersOf(userId, await newClient()))).toEqual([401, 401]);

  await admin.call('PUT', `/user/cognito/${userId}`, { enabled: false });
  expect((await inPool(userId)).Enabled).toBe(false);
  expect(await statusesOf([...callers, key])).toEqual([401, 401, 401]);
});

test('a pool that is down answers 503', async () => {
  await moto.kill();
  expect(statusAndCode(await admin.send('GET', '/user/cognito'))).toEqual([
    503,
    'COGNITO_UNAVAILABLE',
  ]);
});
