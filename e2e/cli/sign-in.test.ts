import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { scratch, succeed, vamscli, vamscliJson } from './run.js';
import { admin, uniqueName } from './seed.js';

const { VAMS_URL: url, VAMS_API_KEY: key } = process.env;

/** A user with no settings but a folder for profiles. */
function newUser() {
  const folder = scratch();
  const env = { VAMS_CONFIG_DIR: folder, VAMS_URL: undefined, VAMS_API_KEY: undefined };
  return { env, folder, profile: join(folder, 'profiles/default.json') };
}

async function newKey() {
  const [userId, roleName] = [uniqueName(), uniqueName()];
  await admin.roles.create({ roleName, description: 'May do nothing' });
  await admin.userRoles.add({ userId, roleName: [roleName] });
  const { apiKey } = await admin.apiKeys.create({ name: 'For a test', userId });
  return { userId, apiKey };
}

/** Another server, which notes the credentials that it is sent. */
async function otherServer() {
  const credentials = [];
  const server = createServer((request, response) => {
    credentials.push(request.headers.authorization);
    response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, credentials, server };
}

test('setup and login make a private profile, which later commands use', async () => {
  const user = newUser();
  expect(await succeed(['setup', `${url}/`], user)).toMatchObject({
    status: 'success',
    profile: 'default',
    base_url: url,
    api_version: '2.5.1',
    version_match: true,
  });
  expect((await vamscliJson(['database', 'list'], user)).json.code).toBe('NO_API_KEY');

  const login = await vamscli(['auth', 'login', '--token-override', '-'], {
    ...user,
    stdin: `${key}\r\n`,
  });
  expect(login.code).toBe(0);
  expect(login.stdout + login.stderr).not.toContain(key);
  expect(statSync(user.profile).mode & 0o777).toBe(0o600);

  await succeed(['setup', url], user);
  expect(await succeed(['database', 'list'], user)).toHaveProperty('Items');
  await succeed(['setup', url, '--force'], user);
  expect(readFileSync(user.profile, 'utf8')).not.toContain(key);
});

test("a key that is refused, or is another user's, is not stored", async () => {
  const user = newUser();
  await succeed(['setup', url], user);
  const before = readFileSync(user.profile, 'utf8');
  const login = (...args) => vamscliJson(['auth', 'login', '--token-override', ...args], user);
  expect(await login(`vams_ak_${'0'.repeat(40)}`)).toMatchObject({
    code: 3,
    json: { http_status: 401 },
  });
  expect(await login(key, '--user-id', 'somebody')).toMatchObject({
    code: 4,
    json: { code: 'WRONG_USER' },
  });
  expect(readFileSync(user.profile, 'utf8')).toBe(before);
});

test('--profile goes before or after the command, and wins over the environment', async () => {
  const { userId, apiKey } = await newKey();
  const user = { env: { VAMS_CONFIG_DIR: scratch() } };
  await succeed(['setup', url, '--profile', 'guest'], user);
  expect(
    await succeed(
      ['--profile', 'guest', 'auth', 'login', '--user-id', userId, '--token-override', apiKey],
      user,
    ),
  ).toMatchObject({ success: true, authentication_type: 'token_override', user_id: userId });
  expect((await vamscli(['--profile', 'guest', 'database', 'list'], user)).code).toBe(4);
  expect((await vamscli(['database', 'list'], user)).code).toBe(0);
});

test("a profile's key goes to no other server", async () => {
  const [user, other] = [newUser(), await otherServer()];
  await succeed(['setup', url], user);
  await succeed(['auth', 'login', '--token-override', key], user);
  const elsewhere = { env: { ...user.env, VAMS_URL: other.url } };
  expect((await vamscli(['database', 'list'], elsewhere)).code).toBe(3);
  expect((await vamscli(['auth', 'login', '--token-override', key], elsewhere)).code).toBe(2);
  expect((await vamscli(['setup', other.url], user)).code).toBe(6);
  expect(other.credentials).toEqual([]);
});

test('setup refuses an address with no VAMS server', async () => {
  const [user, other] = [newUser(), await otherServer()];
  expect((await vamscli(['setup', other.url], user)).stderr).toContain('is not a VAMS server');
  other.server.close();
  expect(await vamscli(['setup', other.url], user)).toMatchObject({
    code: 7,
    stderr: expect.stringContaining(`Cannot reach ${other.url}`),
  });
  expect(readdirSync(user.folder)).toEqual([]);
});

test('with nothing set up, a command says what to do', async () => {
  expect(await vamscli(['assets', 'list'], newUser())).toEqual({
    code: 3,
    stdout: '',
    stderr: expect.stringMatching(/vamscli setup.*VAMS_URL and VAMS_API_KEY/),
  });
});
