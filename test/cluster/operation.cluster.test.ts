import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { readMetric, temporaryCluster } from '#test/cluster';
import { eventually } from '#test/eventually';
import { boxGlb } from '#test/gltf/build';
import { CLUSTER_PROGRAM, openBus } from '@vams/cluster';
import { AuditStream, TOPICS } from '@vams/contracts';
import { createLogger, Settings } from '@vams/platform';
import pg from 'pg';
import { Api, flatBom, putPart } from '../../e2e/support/api.js';
import { PASSWORD, signIn } from '../../e2e/support/users.js';
import { expectAutomaticPreviews } from '../../e2e/support/previews.js';
import { useSecrets } from '../../e2e/support/secrets.js';
import { expectWithdrawals } from '../../e2e/support/withdrawals.js';
import { startReplica, steadyPort } from '../../packages/local-cluster/dist/index.js';
import { startCollector } from './collector.js';

const collector = await startCollector();
const environment = {
  ...collector.environment,
  VAMS_AUDIT_SIEM: 'true',
  VAMS_AUTO_PREVIEWS: 'true',
  VAMS_JOB_SLOTS: '1',
  VAMS_DRAIN_SECONDS: '60',
  VAMS_GRPC_DEADLINE_SECONDS: '180',
};
const cluster = await temporaryCluster({ workers: 2, environment });
const workers = cluster.services['industry-worker'];
const api = new Api(cluster.apiKey, cluster.url);
const databaseId = await api.createDatabase();
const asset = await api.createAsset(databaseId, {
  assetName: 'Box',
  files: { '/a.glb': boxGlb() },
});

afterAll(async () => {
  await cluster.stop();
  collector.stop();
});

const job = (jobId) => api.get(`/database/${databaseId}/jobs/${jobId}`);
const untilRunning = (jobId) =>
  eventually(async () => expect((await job(jobId)).status).toBe('running'));
const lag = () => readMetric(workers[0], 'vams_consumer_lag', { group: 'vams.industry-worker' });

const vamsCluster = (args, more = {}) =>
  promisify(execFile)(process.execPath, [fileURLToPath(CLUSTER_PROGRAM), ...args], {
    env: { ...cluster.settings, ...more },
  });

async function connect() {
  const client = new pg.Client(cluster.settings.VAMS_DATABASE_URL);
  await client.connect();
  return Object.assign(client, { [Symbol.asyncDispose]: () => client.end() });
}

/** Until it is released, a job with stored parts and the completion of an upload stand still. */
async function holdCatalogue() {
  const client = await connect();
  await client.query('BEGIN; LOCK TABLE catalogue.file_versions');
  return Object.assign(client, { release: () => client.query('COMMIT') });
}

async function sendTwoParts(key) {
  const { uploadId, presignedUrls } = await api.post('/uploads', { ...asset, key, numParts: 2 });
  const tags = [
    await putPart(presignedUrls[0], randomBytes(5 * 1024 ** 2)),
    await putPart(presignedUrls[1], 'end'),
  ];
  return { uploadId, parts: tags.map((ETag, index) => ({ PartNumber: index + 1, ETag })) };
}

async function postInTrace(path, body) {
  const traceId = randomBytes(16).toString('hex');
  const headers = { traceparent: `00-${traceId}-${randomBytes(8).toString('hex')}-01` };
  const response = await api.fetch(path, { method: 'POST', headers, body: JSON.stringify(body) });
  return { traceId, ...(await response.json()) };
}

describe('telemetry', () => {
  test('one trace leads from the request through gRPC and Kafka into the worker', async () => {
    const body = { type: 'bom-assembly', bom: flatBom('Box') };
    const { traceId, jobId } = await postInTrace(`/database/${databaseId}/jobs`, body);
    await api.jobEnd(databaseId, jobId);

    const submission = [
      'vams-api-gateway: POST /database/:databaseId/jobs',
      'vams-api-gateway: vams.jobs.v1.JobService/SubmitJob',
      'vams-industry-worker: vams.jobs.v1.JobService/SubmitJob',
    ];
    const finding = 'vams.files.v1.AssetService/FindAssetsByName';
    await eventually(() => {
      expect(collector.pathsTo(traceId, 'process vams.jobs.queued')).toEqual([
        [...submission, 'vams-industry-worker: process vams.jobs.queued'],
      ]);
      expect(collector.pathsTo(traceId, finding)).toContainEqual([
        ...submission,
        'vams-industry-worker: run bom-assembly',
        `vams-industry-worker: ${finding}`,
        `vams-files: ${finding}`,
      ]);
      expect(collector.pathsTo(traceId, 'process vams.audit.events')).toContainEqual([
        ...submission,
        'vams-audit: process vams.audit.events',
      ]);
    });

    const logs = await Promise.all(workers.map(({ logFile }) => readFile(logFile, 'utf8')));
    const lines = logs
      .join('')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.filter((line) => line.jobId === jobId)).toMatchObject([
      { trace_id: traceId, service: 'industry-worker', outcome: 'succeeded' },
    ]);
  });

  test('no secret that was used is in a log, a trace, an audit row or the topic for a SIEM', async () => {
    const { apiKeyId, secrets } = await useSecrets(api);
    const { traceId } = await postInTrace('/search', {});
    await eventually(() => expect(collector.pathsTo(traceId, 'POST /search')).toHaveLength(1));

    const settings = new Settings({ ...cluster.settings, VAMS_LOG_LEVEL: 'silent' });
    const bus = openBus(settings, createLogger(settings));
    const forwarded = [];
    const handle = async (batch) =>
      void forwarded.push(...batch.map(({ value }) => JSON.parse(value)));
    await bus.subscribe({ topic: 'vams.audit.records', group: 'siem', handle });
    const [last] = await api.auditEvents({ type: 'api_key_deleted', q: apiKeyId });
    await eventually(() => expect(forwarded).toContainEqual(last)).finally(() => bus.close());

    await using database = await connect();
    const replicas = Object.values(cluster.services).flat();
    const everything = JSON.stringify([
      await Promise.all(replicas.map(({ logFile }) => readFile(logFile, 'utf8'))),
      collector.spans,
      (await database.query('SELECT user_id, line FROM audit.events')).rows,
      forwarded,
    ]);
    expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
  });

  test('a multipart upload is completed by the consumer of its event', async () => {
    const { uploadId, parts } = await sendTwoParts('/traced.bin');
    const { traceId, status } = await postInTrace(`/uploads/${uploadId}/complete`, { parts });
    expect(status).toBe('completed');
    await eventually(() => {
      const paths = collector.pathsTo(traceId, 'vams.files.v1.PublishingService/PublishFiles');
      expect(paths[0]).toContain('vams-uploads: process vams.uploads.completions');
    });
  });

  test('no span holds a key or a signed URL', async () => {
    const { presignedUrls } = await api.post('/uploads', { ...asset, key: '/signed.txt' });
    await putPart(presignedUrls[0], 'x');
    await eventually(() =>
      expect(collector.spans.map(({ name }) => name)).toContain('PUT /signed/parts'),
    );
    const exported = JSON.stringify(collector.spans);
    expect(exported).not.toContain(cluster.apiKey);
    expect(exported).not.toContain(presignedUrls[0].split('.').at(-1));
  });

  test('requests and calls are counted', async () => {
    const [gateway, files] = [cluster.services['api-gateway'][0], cluster.services.files[0]];
    for (let count = 0; count < 3; count++) await api.get('/assets');
    const route = { method: 'GET', route: '/assets', status: 200 };
    const call = { method: 'vams.files.v1.AssetService/ListAssets', outcome: 'ok' };
    expect(await readMetric(gateway, 'vams_http_request_duration_seconds_count', route)).toBe(3);
    expect(await readMetric(files, 'vams_call_duration_seconds_count', call)).toBe(3);
  });

  test("the outbox's size and age show an event that is held up", async () => {
    const [files] = cluster.services.files;
    await using relayLock = await connect();
    await relayLock.query("SELECT pg_advisory_lock('catalogue.outbox'::regclass::oid::bigint)");
    await api.createDatabase();
    await sleep(1100);
    expect(await readMetric(files, 'vams_outbox_size')).toBe(1);
    expect(await readMetric(files, 'vams_outbox_age_seconds')).toBeGreaterThan(1);
    await relayLock.query('SELECT pg_advisory_unlock_all()');
    await eventually(async () =>
      expect(await readMetric(files, 'vams_outbox_age_seconds')).toBe(0),
    );
  });
});

test('files get previews however they arrive', () => expectAutomaticPreviews(api), 300_000);

describe('long work', () => {
  test('a job runs once and holds up no others, and a slow completion answers 202', async () => {
    const upload = await sendTwoParts('/slow.bin');
    await using hold = await holdCatalogue();
    const long = await api.submitJob(databaseId, { bom: flatBom('Box') });
    await untilRunning(long);

    // These 25 s outlast both the consumer's session and the job's lease.
    const completion = await api.send('POST', `/uploads/${upload.uploadId}/complete`, upload);
    expect(completion).toMatchObject({ status: 202, body: { status: 'completing' } });
    const quick = await Promise.all(
      Array.from({ length: 8 }, () => api.runJob(databaseId, { bom: flatBom() })),
    );
    expect(new Set(quick.map(({ status }) => status))).toEqual(new Set(['succeeded']));
    await eventually(async () => expect(await lag()).toBe(0));
    expect((await job(long)).status).toBe('running');

    await hold.release();
    expect(await api.jobEnd(databaseId, long)).toMatchObject({ status: 'succeeded', attempts: 1 });
    await eventually(async () => {
      expect((await api.get(`/uploads/${upload.uploadId}`)).status).toBe('completed');
    });
    expect((await api.listFiles(asset)).map(({ key }) => key)).toContain('/slow.bin');
  });

  test('jobs that wait for a worker show as lag', async () => {
    await using hold = await holdCatalogue();
    const jobIds = [];
    for (let count = 0; count < 5; count++) {
      jobIds.push(await api.submitJob(databaseId, { bom: flatBom('Box') }));
    }
    await eventually(async () => {
      expect(await readMetric(workers[0], 'vams_jobs', { status: 'running' })).toBe(2);
      expect(await readMetric(workers[0], 'vams_jobs', { status: 'queued' })).toBe(3);
      expect(await lag()).toBeGreaterThanOrEqual(3);
    });
    await hold.release();
    for (const jobId of jobIds) await api.jobEnd(databaseId, jobId);
    await eventually(async () => expect(await lag()).toBe(0));
  });

  test('SIGTERM lets a job finish, and its state can be read meanwhile', async () => {
    await using hold = await holdCatalogue();
    const jobId = await api.submitJob(databaseId, { bom: flatBom('Box') });
    await untilRunning(jobId);
    const stopping = workers.map((worker) => worker.stop());
    await Promise.race(stopping);
    await sleep(2000);
    await untilRunning(jobId);
    const untaken = await api.submitJob(databaseId, { bom: flatBom() });

    await hold.release();
    await Promise.all(stopping);
    await using database = await connect();
    const { rows } = await database.query(
      'SELECT status, attempts FROM jobs.jobs WHERE id = ANY ($1) ORDER BY id',
      [[jobId, untaken]],
    );
    expect(rows).toEqual([
      { status: 'succeeded', attempts: 1 },
      { status: 'queued', attempts: 0 },
    ]);
    await Promise.all(workers.map((worker) => worker.start()));
  });
});

test('a second gateway honours no right a second after the first has withdrawn it', async () => {
  const [first] = cluster.services['api-gateway'];
  const [port, opsPort] = [String(await steadyPort()), String(await steadyPort())];
  const second = await startReplica({
    program: 'api-gateway',
    folder: `${dirname(first.logFile)}-2`,
    settings: { ...first.settings, VAMS_PORT: port, VAMS_OPS_PORT: opsPort },
    drainMs: 0,
    onCrash() {},
  });
  try {
    await expectWithdrawals(api, `http://127.0.0.1:${port}`, () => sleep(1000));
  } finally {
    await second.stop();
  }
});

describe('vams-cluster', () => {
  const letters = async (action) => {
    const { stdout } = await vamsCluster(['dead-letters', action]);
    return stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  };

  test('an event that failed is listed, and takes effect when it is replayed', async () => {
    await using database = await connect();
    await database.query(
      "ALTER TABLE audit.events ADD CONSTRAINT picky CHECK (type <> 'role_created') NOT VALID",
    );
    await api.post('/roles', { roleName: 'replayed', description: 'Made by a test' });
    await eventually(async () => {
      expect(await letters('list')).toMatchObject([
        {
          topic: 'vams.audit.events',
          group: 'vams.audit',
          error: expect.stringContaining('picky'),
        },
      ]);
    });
    await database.query('ALTER TABLE audit.events DROP CONSTRAINT picky');
    expect(await letters('replay')).toHaveLength(1);
    expect(await api.auditEvents({ stream: 'auth-changes', q: 'replayed' })).toHaveLength(1);
    expect(await letters('list')).toEqual([]);
  });

  test('a poison message on each topic blocks nothing', async () => {
    const settings = new Settings({ ...cluster.settings, VAMS_LOG_LEVEL: 'silent' });
    const bus = openBus(settings, createLogger(settings));
    // Its key puts it ahead of the next database's event, in the same partition.
    const poison = { key: AuditStream.ACTIONS, value: Buffer.from([0x0a, 0xff]), headers: {} };
    await bus
      .publish(TOPICS.map(({ name }) => ({ ...poison, topic: name })))
      .finally(() => bus.close());

    await api.auditEvents({ stream: 'actions', q: await api.createDatabase() });
    await eventually(async () => {
      const found = (await letters('list')).map(({ topic, base64 }) => [topic, base64]);
      expect(found).toEqual(TOPICS.map(({ name }) => [name, 'Cv8=']));
      expect(await lag()).toBe(0);
    });
  });

  test('recover-admin gives a password that works, and is audited', async () => {
    const { stdout } = await vamsCluster(['recover-admin', 'deputy']);
    const [, password] = /Password: +(\S+)/.exec(stdout);
    const deputy = await signIn({ userId: 'deputy', password, newPassword: PASSWORD }, cluster.url);
    const recoveries = { stream: 'auth-changes', q: 'administrator_recovered' };
    expect(await deputy.auditEvents(recoveries)).toHaveLength(1);
  });

  test('check passes through every service, and names one that is down', async () => {
    const check = () => vamsCluster(['check', cluster.url], { VAMS_API_KEY: cluster.apiKey });
    expect((await check()).stdout.match(/: ok$/gm)).toHaveLength(6);
    await cluster.services.uploads[0].stop();
    await expect(check()).rejects.toMatchObject({
      code: 1,
      stderr: 'The check failed for uploads\n',
    });
  });

  test('run names a missing setting', async () => {
    const lacking = {
      VAMS_FILES_ADDRESS: '',
      VAMS_OPS_PORT: cluster.services.uploads[0].settings.VAMS_OPS_PORT,
    };
    await expect(vamsCluster(['run', 'uploads'], lacking)).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining('VAMS_FILES_ADDRESS must be set'),
    });
  });
});
