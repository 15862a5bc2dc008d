import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '#test/eventually';
import { JobService } from '@vams/contracts';
import { Settings } from '@vams/platform';
import { freePort } from '@vams/postgres';
import { callsContract } from '../../platform/test/contracts/calls.js';
import { quiet } from '../../platform/test/support.js';
import { GrpcCalls } from '../src/grpc/grpc-calls.js';
import { PeerTokens } from '../src/grpc/peer-tokens.js';

const SECRET = 'a secret that the whole cluster shares';

let running;
beforeEach(() => void (running = new AsyncDisposableStack()));
afterEach(() => running.disposeAsync());

async function serve(definition, implementation, { logger = quiet, port, ...values } = {}) {
  port ??= await freePort();
  const calls = new GrpcCalls(
    new Settings({ VAMS_GRPC_PORT: `${port}`, ...values }),
    SECRET,
    logger,
  );
  calls.serve(definition, implementation);
  const server = running.adopt(await calls.listen(), (each) => each.stop());
  return { ...server, port };
}

function connect(address, { secret = SECRET, ...values } = {}) {
  const addresses = { VAMS_INDUSTRY_WORKER_ADDRESS: address, VAMS_FILES_ADDRESS: address };
  const calls = new GrpcCalls(new Settings({ ...addresses, ...values }), secret, quiet);
  return running.adopt(calls, () => calls.close());
}

callsContract(async (definition, implementation, logger) => {
  return connect(`127.0.0.1:${(await serve(definition, implementation, { logger })).port}`);
});

/** A job service whose every method answers a listing with this token. */
const answering = (answer) =>
  Object.fromEntries(
    Object.keys(JobService.methods).map((key) => [
      key,
      async () => ({ jobs: [], nextToken: await answer() }),
    ]),
  );
const request = { databaseId: 'db', filter: { allow: [], deny: [] }, page: { size: 1 } };
const ask = async (calls) => (await calls.client(JobService).listJobs(request)).nextToken;

test('a caller with another secret never reaches the service', async () => {
  let reached = 0;
  const { port } = await serve(
    JobService,
    answering(() => String(++reached)),
  );
  const error = await ask(connect(`127.0.0.1:${port}`, { secret: 'another' })).catch(
    (thrown) => thrown,
  );
  expect([error.kind, error.cause.details]).toEqual([
    'unavailable',
    expect.stringContaining('SECRET'),
  ]);
  expect(await ask(connect(`127.0.0.1:${port}`))).toBe('1');
});

test('a token is good for one program only', async () => {
  const tokens = new PeerTokens(SECRET);
  const token = await tokens.issue('files');
  const tries = [
    [token, 'files'],
    [token, 'auth'],
    ['', 'files'],
    [`${token}x`, 'files'],
  ];
  expect(await Promise.all(tries.map((each) => tokens.accepts(...each)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('a call that is not answered ends at its deadline', async () => {
  const silent = answering(() => new Promise(() => {}));
  const { port } = await serve(JobService, silent, { VAMS_DRAIN_SECONDS: '0' });
  const calls = connect(`127.0.0.1:${port}`, { VAMS_GRPC_DEADLINE_SECONDS: '0.3' });
  const error = await ask(calls).catch((thrown) => thrown);
  expect([error.kind, error.cause.message]).toEqual([
    'unavailable',
    expect.stringContaining('DEADLINE'),
  ]);
});

test('replicas take turns, and one that returns is used again', async () => {
  const [a, b] = [
    await serve(
      JobService,
      answering(() => 'a'),
    ),
    await serve(
      JobService,
      answering(() => 'b'),
    ),
  ];
  const calls = connect(`ipv4:127.0.0.1:${a.port},127.0.0.1:${b.port}`);
  const twoAnswers = async () => [await ask(calls), await ask(calls)].join('');
  await eventually(async () => expect(await twoAnswers()).toMatch(/ab|ba/));
  await a.stop();
  await eventually(async () => expect(await twoAnswers()).toBe('bb'));
  await serve(
    JobService,
    answering(() => 'a'),
    { port: a.port },
  );
  await eventually(async () => expect(await twoAnswers()).toMatch(/ab|ba/));
});

test('a server that stops still answers the call under way', async () => {
  const began = Promise.withResolvers();
  const server = await serve(
    JobService,
    answering(() => (began.resolve(), sleep(300, 'done'))),
  );
  const answer = ask(connect(`127.0.0.1:${server.port}`));
  await began.promise;
  await server.stop();
  expect(await answer).toBe('done');
});

test('with mutual TLS, only a caller with a trusted certificate gets through', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'vams-test-'));
  running.defer(() => rmSync(folder, { recursive: true }));
  function identity(name) {
    const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
    const command =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost';
    execFileSync('openssl', [...command.split(' '), '-out', cert, '-keyout', key], {
      stdio: 'ignore',
    });
    return {
      VAMS_GRPC_TLS_CA_FILE: join(folder, 'ours.crt'),
      VAMS_GRPC_TLS_CERT_FILE: cert,
      VAMS_GRPC_TLS_KEY_FILE: key,
    };
  }
  const ours = identity('ours');
  const address = `localhost:${
    (
      await serve(
        JobService,
        answering(() => 'private'),
        ours,
      )
    ).port
  }`;
  expect(await ask(connect(address, ours))).toBe('private');
  for (const stranger of [{}, identity('theirs')]) {
    await expect(ask(connect(address, stranger))).rejects.toMatchObject({ kind: 'unavailable' });
  }
});
