import { readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { freshSettings, spawnServer } from '../../test/server.js';
import { DATABASES, SEARCHES } from './queries.ts';

const SIZES = [10_000, 100_000];
const WARM_UP = 5;
const ROUNDS = 60;
/** The first asset of seed.sql, which holds a twentieth of all files. */
const LIST = '/database/plant-0/assets/xc4ca4238-a0b9-2382-0dcc-509a6f75849b/listFiles';

interface Call {
  path: string;
  body?: object;
}
type Send = (call: Call) => Promise<string>;

function sender(url: string, apiKey: string): Send {
  return async ({ path, body }) => {
    const response = await fetch(url + path, {
      headers: { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json' },
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path} gave ${response.status}: ${text}`);
    return text;
  };
}

async function seed(dataFolder: string, assets: number): Promise<void> {
  const read = (name: string): Promise<string> =>
    readFile(join(dataFolder, 'postgres/data', name), 'utf8');
  const client = new pg.Client({
    host: '127.0.0.1',
    port: Number((await read('postmaster.pid')).split('\n')[3]),
    user: 'vams',
    password: await read('vams-password'),
    database: 'postgres',
    options: `-c search_path=catalogue -c bench.assets=${assets}`,
  });
  await client.connect();
  await client.query(await readFile(new URL('seed.sql', import.meta.url), 'utf8'));
  await client.query('VACUUM ANALYZE');
  await client.query('CHECKPOINT');
  await client.end();
}

/** Gives the API key of a user who may read some databases, but nothing secret. */
async function createReader(admin: Send): Promise<string> {
  const [name, description] = ['reader', 'For a benchmark'];
  await admin({ path: '/roles', body: { roleName: name, description } });
  await admin({ path: '/user-roles', body: { userId: name, roleName: [name] } });
  const rules = [
    ['api', 'allow', 'route__path', 'starts_with', '/'],
    ['asset', 'deny', 'tags', 'is_one_of', 'secret'],
    ...DATABASES.map((id) => ['asset', 'allow', 'databaseId', 'equals', id]),
  ];
  for (const [index, [objectType, permissionType, field, operator, value]] of rules.entries()) {
    const groupPermissions = ['GET', 'POST'].map((permission) => ({
      groupId: name,
      permission,
      permissionType,
    }));
    const criteriaAnd = [{ field, operator, value }];
    const body = { name: `rule-${index}`, description, objectType, criteriaAnd, groupPermissions };
    await admin({ path: `/auth/constraints/${body.name}`, body });
  }
  const body = { apiKeyName: name, userId: name, description };
  return JSON.parse(await admin({ path: '/auth/api-keys', body })).apiKey;
}

async function prepare(assets: number): Promise<{ send: Send; lateToken: string }> {
  const settings = await freshSettings();
  running.defer(() => rm(settings.VAMS_DATA_DIR, { recursive: true }));
  const server = await spawnServer(settings).ready;
  running.defer(() => server.stop());
  await seed(settings.VAMS_DATA_DIR, assets);
  const send = sender(server.url, await createReader(sender(server.url, server.apiKey)));

  // Nine tenths of the way through the asset's files.
  let lateToken = '';
  for (let page = 0; page < 9; page++) {
    const path = `${LIST}?pageSize=${assets / 20}&startingToken=${lateToken}`;
    lateToken = JSON.parse(await send({ path })).NextToken;
  }
  return { send, lateToken };
}

/** A bare HTTP server that answers with whatever VAMS last did. */
async function startBaseline(): Promise<(call: Call, answer: string) => Promise<string>> {
  let reply = '';
  const server = createServer((request, response) =>
    request.resume().on('end', () => response.end(reply)),
  );
  await new Promise<void>((resolve) => running.use(server).listen(0, '127.0.0.1', resolve));
  const send = sender(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, 'none');
  return (call, answer) => {
    reply = answer;
    return send(call);
  };
}

async function timed(times: number[], work: () => Promise<string>): Promise<string> {
  const start = performance.now();
  const answer = await work();
  times.push(performance.now() - start);
  return answer;
}

function percentile(times: number[], share: number): number {
  const sorted = times.slice(WARM_UP).toSorted((a, b) => a - b);
  return sorted[Math.ceil(sorted.length * share) - 1]!;
}

const KINDS: Record<string, (round: number, lateToken: string) => Call> = {
  ...Object.fromEntries(
    Object.entries(SEARCHES).map(([kind, bodyOf]) => [
      kind,
      (round: number) => ({ path: '/search', body: bodyOf(round) }),
    ]),
  ),
  'first page of files': () => ({ path: `${LIST}?pageSize=100` }),
  'late page of files': (_, token) => ({ path: `${LIST}?pageSize=100&startingToken=${token}` }),
};

await using running = new AsyncDisposableStack();
const catalogues = [];
for (const assets of SIZES) catalogues.push(await prepare(assets));
const baseline = await startBaseline();

const table: Record<string, object> = {};
for (const [kind, callOf] of Object.entries(KINDS)) {
  const times: [number[], number[], number[]] = [[], [], []];
  const hits = [0, 0];
  // The sizes take turns, so that a change in the machine's pace touches both.
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const [size, { send, lateToken }] of catalogues.entries()) {
      const call = callOf(round, lateToken);
      const answer = await timed(times[size]!, () => send(call));
      const body = JSON.parse(answer);
      hits[size] += (body.hits?.hits ?? body.files).length / (WARM_UP + ROUNDS);
      if (size === 1) await timed(times[2], () => baseline(call, answer));
    }
  }
  const [small, large, bare] = times.map((each) =>
    [0.5, 0.95].map((share) => percentile(each, share).toFixed(1)).join(' / '),
  );
  const growth = Number((percentile(times[1], 0.95) / percentile(times[0], 0.95)).toFixed(2));
  table[kind] = { hits: hits.map(Math.round).join(', '), small, large, growth, bare };
}

console.log(`Small: ${SIZES[0]} assets. Large: ${SIZES[1]}. Each has ten times as many files.`);
console.log(
  `Milliseconds as p50 / p95 of ${ROUNDS} requests; growth is of p95; hits are per page.`,
);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
console.table(table);
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
