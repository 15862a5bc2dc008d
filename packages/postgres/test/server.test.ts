import { spawn } from 'node:child_process';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startPostgres } from '../src/index.js';

const folder = await mkdtemp(join(tmpdir(), 'vams test ü-'));
afterAll(() => rm(folder, { recursive: true }));

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

test('starts after a first start that was cut short, in UTF-8 and behind a password', async () => {
  await mkdir(join(folder, 'data.new/base'), { recursive: true });
  const { url, ...server } = await startPostgres(folder);
  expect(
    await query(url, "SELECT upper('ü') AS letter, current_setting('fsync') AS fsync"),
  ).toEqual([{ letter: 'Ü', fsync: 'on' }]);
  await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT 1')).rejects.toThrow('password');
  await server.stop();
});

test('stops a server that was left running on its folder', async () => {
  const orphan = await startPostgres(folder);
  await query(orphan.url, 'CREATE TABLE kept AS SELECT 1 AS one');
  const server = await startPostgres(folder);
  await orphan.ended;
  expect(await query(server.url, 'SELECT * FROM kept')).toEqual([{ one: 1 }]);
  await server.stop();
});

test('leaves alone a process that has since got the ID in its lock file', async () => {
  const bystander = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60_000)']);
  await writeFile(join(folder, 'data/postmaster.pid'), `${bystander.pid}\n${folder}\n0\n1\n`);
  await (await startPostgres(folder)).stop();
  expect([bystander.exitCode, bystander.signalCode]).toEqual([null, null]);
  bystander.kill();
});
