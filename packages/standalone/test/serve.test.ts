import { spawn as spawnProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { eventually } from '#test/eventually';
import { boxGlb } from '#test/gltf/build';
import { freshSettings, spawnServer } from '#test/server';
import { Api, flatBom, putPart, streamPath } from '../../../e2e/support/api.js';
import { PASSWORD, signIn } from '../../../e2e/support/users.js';
import { runNode } from '../../../e2e/cli/run.js';

let settings, servers, folders;

beforeEach(async () => {
  settings = await freshSettings();
  [servers, folders] = [[], [settings.VAMS_DATA_DIR]];
});
afterEach(async () => {
  await Promise.all(servers.map((server) => server.stop()));
  for (const folder of folders) await rm(folder, { recursive: true });
});

function spawn(overrides = {}) {
  servers.push(spawnServer({ ...settings, ...overrides }));
  return servers.at(-1);
}

async function refusal(overrides) {
  const server = spawn(overrides);
  expect(await server.closed).toBe(1);
  return server.stderr;
}

async function recoverAdmin(userId) {
  const args = ['recover-admin', userId];
  const { code, stdout, stderr } = await runNode('packages/standalone/bin/vams.js', args, {
    env: settings,
  });
  expect([code, stderr]).toEqual([0, '']);
  return stdout;
}

function signInAsShown(shown, url) {
  const [, userId, password] = /Administrator: (\S+)\nPassword: +(\S+)/.exec(shown);
  return signIn({ userId, password, newPassword: PASSWORD }, url);
}

const apiOf = (server) => new Api(server.apiKey, server.url);
const pidFile = () => join(settings.VAMS_DATA_DIR, 'postgres/data/postmaster.pid');
const postgresPid = async () => Number.parseInt(await readFile(pidFile(), 'utf8'));

test('shows new secrets on the first start and on recover-admin only, and Ctrl-C stops everything', async () => {
  const generated = {
    VAMS_ADMIN_API_KEY: '',
    VAMS_ADMIN_PASSWORD: '',
    VAMS_ADMIN_USER: 'root-user',
  };
  const first = await spawn(generated).ready;
  expect(first.stdout).toContain(`ready at ${first.url}`);
  const api = new Api(/vams_ak_[\w-]{43}/.exec(first.stdout)[0], first.url);
  expect((await api.get('/auth/loginProfile/root-user')).roles).toEqual(['admin']);
  expect(first.stdout).toContain(`Open ${first.url}/app/`);
  await signInAsShown(first.stdout, first.url);
  await signInAsShown(await recoverAdmin('root-user'), first.url);

  // A terminal signals the whole process group, and npm then passes the signal on once more.
  process.kill(-first.pid, 'SIGINT');
  expect(await first.stop('SIGINT')).toBe(0);
  expect([first.stderr, existsSync(pidFile())]).toEqual(['', false]);

  const whileStopped = await recoverAdmin('deputy');
  expect(existsSync(pidFile())).toBe(false);

  const second = await spawn(generated).ready;
  expect(second.stdout).not.toContain('vams_ak_');
  const events = await api.auditEvents({ stream: 'authentication', user: 'root-user' }, 2);
  expect(events.at(-1).granted).toBe(true);
  const deputy = await signInAsShown(whileStopped, second.url);
  await deputy.auditEvents({ stream: 'auth-changes', q: 'administrator_recovered' }, 2);
}, 180_000);

test('after kill -9, its database stops, and the next start finishes what was accepted', async () => {
  const first = await spawn().ready;
  const api = apiOf(first);
  const databaseId = await api.createDatabase();
  const asset = await api.createAsset(databaseId, {
    assetName: 'Box',
    files: { '/a.glb': boxGlb() },
  });
  const { presignedUrls } = await api.post('/uploads', { ...asset, key: '/later.txt' });
  const bom = flatBom(...Array.from({ length: 5000 }, () => 'Box'));
  const jobId = await api.submitJob(databaseId, { bom });
  await first.stop('SIGKILL');
  await eventually(() => expect(existsSync(pidFile())).toBe(false));

  await spawn().ready;
  expect(await api.bytes(streamPath(asset, '/a.glb'))).toEqual(boxGlb());
  await putPart(presignedUrls[0], 'signed before the kill');
  expect((await api.jobEnd(databaseId, jobId, { withinMs: 60_000 })).status).toBe('succeeded');
  const actions = await api.auditEvents({ stream: 'actions', q: databaseId }, 4);
  expect(actions.map(({ type }) => type).toReversed()).toEqual([
    'database_created',
    'asset_created',
    'job_submitted',
    'job_succeeded',
  ]);
  expect(await readdir(join(settings.VAMS_DATA_DIR, 'scratch'))).toEqual([]);
}, 120_000);

test.each(['SIGTERM', 'SIGKILL'])('stops when npm start gets %s', async (signal) => {
  const npm = spawnProcess('npm', ['start', '--ignore-scripts'], {
    cwd: new URL('../../..', import.meta.url),
    env: { ...process.env, ...settings },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  npm.stdout.on('data', (chunk) => (output += chunk));
  await eventually(() => expect(output).toContain('is ready at'));
  npm.kill(signal);
  // The server shares npm's output, which so stays open for as long as it lives.
  await once(npm, 'close');
  expect(existsSync(pidFile())).toBe(false);
});

test('ends with a message if its database is killed, and starts again at once', async () => {
  const first = await spawn().ready;
  const databaseId = await apiOf(first).createDatabase();
  process.kill(await postgresPid(), 'SIGKILL');
  expect(await first.closed).toBe(1);
  expect(first.stderr).toContain('PostgreSQL has stopped');

  const second = await spawn().ready;
  expect((await apiOf(second).get('/database')).Items).toMatchObject([{ databaseId }]);
});

test('refuses a folder in use, but runs beside another server', async () => {
  const first = await spawn().ready;
  const other = await freshSettings();
  folders.push(other.VAMS_DATA_DIR);
  expect(await refusal({ VAMS_PORT: other.VAMS_PORT })).toMatch(
    `The data folder ${settings.VAMS_DATA_DIR} is in use by another VAMS server (process ${first.pid})`,
  );

  const second = await spawn(other).ready;
  await apiOf(first).createDatabase();
  expect((await apiOf(second).get('/database')).Items).toEqual([]);
  expect((await new Api(first.apiKey, second.url).send('GET', '/database')).status).toBe(401);
});

test('names a port that is taken, before it makes an administrator', async () => {
  await using squatter = createServer().listen(Number(settings.VAMS_PORT), '127.0.0.1');
  await once(squatter, 'listening');
  expect(await refusal()).toBe(
    `Port ${settings.VAMS_PORT} on 127.0.0.1 is already in use. ` +
      'Stop what listens there, or set VAMS_PORT.\n',
  );
  expect(existsSync(join(settings.VAMS_DATA_DIR, 'postgres'))).toBe(false);
});

test('names a setting that it cannot use', async () => {
  const file = join(settings.VAMS_DATA_DIR, 'a-file');
  await writeFile(file, '');
  expect(await refusal({ VAMS_PORT: 'eighty' })).toMatch(/^VAMS_PORT \("eighty"\) cannot be used/);
  expect(await refusal({ VAMS_DATA_DIR: file })).toMatch(`The data folder ${file} cannot be used`);
  expect(await refusal({ VAMS_ADMIN_API_KEY: 'short' })).toMatch(
    /^VAMS_ADMIN_API_KEY cannot be used/,
  );
});

test('gives out addresses below VAMS_PUBLIC_URL', async () => {
  const api = apiOf(await spawn({ VAMS_PUBLIC_URL: 'https://example.test/vams/' }).ready);
  const asset = await api.createAsset(await api.createDatabase());
  const { presignedUrls } = await api.post('/uploads', { ...asset, key: '/a' });
  expect(presignedUrls[0]).toMatch(/^https:\/\/example\.test\/vams\/signed\/parts\?/);
});
