import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import pg from 'pg';
import { eventually } from '#test/eventually';
import { startPostgres, startRedis } from '../src/servers/index.js';

const BUILT = new URL('../dist/servers/index.js', import.meta.url).href;

let folder;
beforeEach(async () => (folder = await mkdtemp(join(tmpdir(), 'vams-test-'))));
afterEach(() => rm(folder, { recursive: true }));

function livingProcesses() {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,comm='], { encoding: 'utf8' });
  const rows = table.trim().split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .map(([pid, parent, state, name]) => ({ pid: +pid, parent: +parent, state, name }))
    .filter(({ state }) => !state.startsWith('Z'));
}

function descendants(ancestor, all = livingProcesses()) {
  const children = all.filter(({ parent }) => parent === ancestor);
  return children.flatMap((child) => [child, ...descendants(child.pid, all)]);
}

function runScript(body, env = process.env) {
  const script = `import * as local from '${BUILT}'; const folder = '${folder}'; ${body}`;
  return spawn(process.execPath, ['--input-type=module', '-e', script], { env });
}

async function connect({ settings }) {
  const client = new pg.Client(settings.VAMS_DATABASE_URL).on('error', () => {});
  await client.connect();
  return client;
}

test('no server outlives a parent that is killed, even while frozen', async () => {
  const parent = runScript(`
    const { kafka, s3, redis, postgres } = await local.startServers({ folder });
    for (const server of [kafka, s3, redis, postgres]) await server.freeze();
    console.log('frozen');`);
  parent.stderr.pipe(process.stderr);
  await Promise.race([once(parent.stdout, 'data'), once(parent, 'exit')]);
  const family = descendants(parent.pid);
  parent.kill('SIGKILL');

  const stopped = family.filter(({ state }) => state.startsWith('T')).map(({ name }) => name);
  expect(new Set(stopped)).toEqual(new Set(['java', 'weed', 'redis-server', 'postgres']));
  const isOurs = ({ pid }) => family.some((member) => member.pid === pid);
  await eventually(() => expect(livingProcesses().filter(isOurs)).toEqual([]));
}, 600_000);

test('PostgreSQL freezes with its backends, and keeps its data through a kill', async () => {
  const server = await startPostgres({ folder });
  try {
    const client = await connect(server);
    await client.query('CREATE TABLE kept AS SELECT 7 AS number');
    await server.freeze();
    const answer = client.query('SELECT 1');
    expect(await Promise.race([answer, sleep(500, 'silence')])).toBe('silence');
    await server.thaw();
    await answer;

    await server.kill();
    await expect(client.query('SELECT 1')).rejects.toThrow(/terminated|queryable|ECONNRESET/);
    await server.start();
    const { rows } = await (await connect(server)).query('SELECT number FROM kept');
    expect(rows).toEqual([{ number: 7 }]);
  } finally {
    await server.stop();
  }
});

test('a server that is started on the folder of a stopped one has its data', async () => {
  async function inOneLife(use) {
    const server = await startRedis({ folder });
    const redis = new Redis(server.settings.VAMS_REDIS_URL);
    try {
      return await use(redis);
    } finally {
      redis.disconnect();
      await server.stop();
    }
  }
  await inOneLife((redis) => redis.set('key', 'kept'));
  expect(await inOneLife((redis) => redis.get('key'))).toBe('kept');
});

test('says what to install when Java is missing', async () => {
  const body = 'await local.startKafka({ folder }).catch((error) => console.log(error.message))';
  const output = await runScript(body, { PATH: folder }).stdout.toArray();
  expect(output.join('')).toContain('java was not found. Kafka needs Java 17 or later and Maven');
});
