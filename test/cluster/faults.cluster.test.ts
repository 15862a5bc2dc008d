import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryCluster } from '#test/cluster';
import { eventually } from '#test/eventually';
import { openBus } from '@vams/cluster';
import { createLogger, Settings } from '@vams/platform';
import { VamsClient } from '@vams/sdk';
import { Api, assetPath, EVERY_ROUTE, sha256, streamPath, unique } from '../../e2e/support/api.js';
import { flatExport, toUploads } from '../../e2e/support/plmxml.js';
import { Workload } from './workload.js';

const PATIENCE = { withinMs: 120_000, everyMs: 200 };

const IMPORTED_PARTS = 1000;
let killedImport;

const byText = (a, b) => a.localeCompare(b);

const crashes = [];
const cluster = await temporaryCluster({ workers: 2, onCrash: (name) => crashes.push(name) });
const api = new Api(cluster.apiKey, cluster.url);
const load = new Workload(api);
await load.start();

afterAll(async () => {
  await load.stop();
  await cluster.stop();
});

/** Waits until each kind of work has succeeded anew. */
async function workGoesOn(kinds = Object.keys(load.successes)) {
  const before = { ...load.successes };
  await eventually(() => {
    expect(kinds.filter((kind) => load.successes[kind] === before[kind])).toEqual([]);
  }, PATIENCE);
}

const kill = (target) => ({ begin: () => target.kill(), end: () => target.start() });
const freeze = (target) => ({ begin: () => target.freeze(), end: () => target.thaw() });

async function through(fault, meanwhile) {
  await workGoesOn();
  await fault.begin();
  try {
    await meanwhile();
  } finally {
    await fault.end();
  }
  await workGoesOn();
}

describe('while uploads and jobs run', () => {
  test.each(['api-gateway', 'auth', 'files', 'uploads', 'audit'])('%s is killed', async (name) => {
    const [replica] = cluster.services[name];
    await through(kill(replica), async () => {
      await expect(fetch(`${replica.opsUrl}/healthz`)).rejects.toThrow('fetch failed');
      await sleep(1000);
    });
  });

  test('both workers are killed in the middle of a job and of an import', async () => {
    const workers = cluster.services['industry-worker'];
    const { plmXml } = new VamsClient(api);
    const databaseId = await api.createDatabase();
    const bundleId = await plmXml.upload(databaseId, toUploads(flatExport(IMPORTED_PARTS)));
    const halfway = async () => {
      const { progress } = await api.get(`/database/${databaseId}/jobs/${killedImport.jobId}`);
      expect(progress).toMatchObject({ phase: expect.stringContaining('Storing files') });
      expect(progress.done).toBeGreaterThan(2);
    };
    const busy = async () => {
      const { Items } = await api.get(`/database/${load.databaseId}/jobs?pageSize=5`);
      expect(Items.map(({ status }) => status)).toContain('running');
    };
    const fault = {
      async begin() {
        killedImport = await plmXml.import(databaseId, { bundleId });
        await eventually(halfway, { ...PATIENCE, everyMs: 10 });
        await eventually(busy, { everyMs: 10 });
        await Promise.all(workers.map((worker) => worker.kill()));
      },
      end: () => Promise.all(workers.map((worker) => worker.start())),
    };
    await through(fault, () => workGoesOn(['single', 'batch']));
  });

  describe.each([
    ['killed', kill],
    ['frozen', freeze],
  ])('a server is %s', (_how, fault) => {
    // Longer than Kafka's session, a job's lease and the patience of the S3 client.
    const outage = () => sleep(fault === freeze ? 17_000 : 2000);

    test('Kafka: reads and uploads go on, and events catch up', async () => {
      let databaseId;
      await through(fault(cluster.servers.kafka), async () => {
        databaseId = await api.createDatabase();
        const asset = await api.createAsset(databaseId, { files: { '/a.txt': 'without Kafka' } });
        expect(String(await api.bytes(streamPath(asset, '/a.txt')))).toBe('without Kafka');
        expect(await api.get('/readyz')).toEqual({ status: 'ok' });
        expect(await api.auditEvents({ q: databaseId }, 0)).toEqual([]);
        await Promise.all([outage(), workGoesOn()]);
      });
      await eventually(() => api.auditEvents({ stream: 'actions', q: databaseId }, 2), PATIENCE);
      await api.auditEvents({ stream: 'file-download-streamed', q: databaseId });
    });

    test('Redis: nobody gains access, and a right can still be withdrawn', async () => {
      const reading = ['asset', ['GET'], [['databaseId', 'equals', load.databaseId]]];
      const reader = await api.createUser([EVERY_ROUTE, reading]);
      const stranger = await api.createUser([EVERY_ROUTE]);
      const impostor = new Api(unique('vams_ak'), cluster.url);
      const path = `/database/${load.databaseId}/assets/${load.asset.assetId}`;
      const statuses = () =>
        Promise.all(
          [reader, stranger, impostor].map(async (who) => (await who.send('GET', path)).status),
        );
      expect(await statuses()).toEqual([200, 403, 401]);

      await through(fault(cluster.servers.redis), async () => {
        await sleep(1000);
        expect(await statuses()).toEqual([200, 403, 401]);
        await api.grant(reader.roleName, [...reading, 'deny']);
        expect(await statuses()).toEqual([403, 403, 401]);
      });
      // What Redis remembers from before must not come back with it.
      expect(await statuses()).toEqual([403, 403, 401]);
    });

    test('S3: the catalogue can still be read', async () => {
      await through(fault(cluster.servers.s3), async () => {
        expect((await api.listFiles(load.asset)).length).toBeGreaterThan(0);
        await outage();
      });
    });

    test('PostgreSQL: a service says that it is not ready', async () => {
      await through(fault(cluster.servers.postgres), async () => {
        const response = await fetch(`${cluster.services.files[0].opsUrl}/readyz`);
        expect([response.status, (await response.json()).message]).toEqual([
          503,
          expect.stringContaining('The database of files'),
        ]);
        await outage();
      });
    });
  });
});

describe('afterwards', () => {
  const all = async (path) =>
    (await api.get(`/database/${load.databaseId}${path}?pageSize=10000`)).Items;
  let jobs, assets;

  beforeAll(async () => {
    await load.stop();
    jobs = await eventually(async () => {
      const listed = await all('/jobs');
      expect(listed.filter(({ finishedAt }) => !finishedAt)).toEqual([]);
      return listed;
    }, PATIENCE);
    assets = await all('/assets');
  });

  test('the faults were felt, as outages and never as other errors', () => {
    expect(load.failures.length).toBeGreaterThan(10);
    expect(load.failures.filter((text) => !/gave 503|fetch failed|terminated/.test(text))).toEqual(
      [],
    );
    expect(jobs.some(({ attempts }) => attempts > 1)).toBe(true);
  });

  test('no process had to be restarted', () => {
    expect(crashes).toEqual([]);
  });

  test('every acknowledged upload reads back with its SHA-256', async () => {
    expect(load.uploads.size).toBeGreaterThan(50);
    const read = new Map();
    for (const path of load.uploads.keys()) {
      read.set(path, sha256(await eventually(() => api.bytes(streamPath(load.asset, path)))));
    }
    expect(read).toEqual(load.uploads);
  });

  test('every accepted job has exactly one result', async () => {
    expect(load.jobs.size).toBeGreaterThan(20);
    for (const [jobId, name] of load.jobs) {
      const job = await api.jobEnd(load.databaseId, jobId);
      expect(job).toMatchObject({ status: 'succeeded' });
      const made = assets.filter(({ assetName }) => assetName === name);
      expect(made.map(({ assetId }) => assetId)).toEqual([job.result.asset.assetId]);
      const [{ name: output, sha256: recorded }] = job.result.outputs;
      expect(sha256(await api.jobOutput(job))).toBe(recorded);
      expect(sha256(await api.bytes(streamPath(job.result.asset, `/${output}`)))).toBe(recorded);
    }
  });

  test('the import has no duplicate and no gap, and true counts', async () => {
    const { databaseId, jobId } = killedImport;
    const { attempts, result } = await api.jobEnd(databaseId, jobId, PATIENCE);
    expect(attempts).toBeGreaterThan(1);
    const only = (created) => ({ created, updated: 0, unchanged: 0, removed: 0, failed: 0 });
    expect(result.plmxmlImport.counts).toMatchObject({
      assets: only(IMPORTED_PARTS + 1),
      geometryFiles: only(IMPORTED_PARTS),
      links: only(2 * IMPORTED_PARTS),
      linkMetadata: only(6 * IMPORTED_PARTS),
    });

    const { Items } = await api.get(`/database/${databaseId}/assets?pageSize=10000`);
    expect(Items).toHaveLength(IMPORTED_PARTS + 1);
    const root = Items.find(({ assetName }) => assetName === 'root_A');
    const { children } = await api.get(`${assetPath(root)}/asset-links`);
    const links = Array.from({ length: 2 * IMPORTED_PARTS }, (_, n) => `part${n >> 1}_A ${n + 1}`);
    expect(
      children.map((link) => `${link.assetName} ${link.assetLinkAliasId}`).toSorted(byText),
    ).toEqual(links.toSorted(byText));
    // A sample that meets every batch.
    for (const link of children.filter((_, at) => at % 50 === 0)) {
      const [id, at] = /part(\d+)/.exec(link.assetName);
      expect(String(await api.bytes(streamPath(link, `/${id}.jt`)))).toBe(`Geometry of ${id}`);
      const { metadata } = await api.get(`/asset-links/${link.assetLinkId}/metadata`);
      expect(metadata[0].metadataValue).toContain(`[${at},0,0,1]`);
    }
    await eventually(async () => {
      const query = `stream=file-upload&q=${databaseId}&pageSize=10000`;
      const paths = (await api.get(`/audit/events?${query}`)).events.map(
        ({ details }) => details.filePath,
      );
      expect([paths.length, new Set(paths).size]).toEqual([IMPORTED_PARTS, IMPORTED_PARTS]);
    }, PATIENCE);
  });

  test('every committed change has exactly one audit record', async () => {
    const records = async (stream) =>
      (await api.get(`/audit/events?stream=${stream}&q=${load.databaseId}&pageSize=10000`)).events;
    await eventually(async () => {
      const changes = [`database_created ${load.databaseId}`];
      for (const { jobId } of jobs)
        changes.push(`job_submitted ${jobId}`, `job_succeeded ${jobId}`);
      for (const asset of assets) {
        const { databaseId, assetId } = asset;
        const { files } = await api.get(
          `/database/${databaseId}/assets/${assetId}/listFiles?pageSize=10000`,
        );
        changes.push(
          `asset_created ${assetId}`,
          ...files.map(({ versionId }) => `upload ${versionId}`),
        );
      }
      const recorded = [
        ...(await records('actions')).map(
          ({ type, details }) =>
            `${type} ${details.jobId ?? details.assetId ?? details.databaseId}`,
        ),
        ...(await records('file-upload')).map(
          ({ details }) => `upload ${details.customData.versionId}`,
        ),
      ];
      expect(recorded.toSorted(byText)).toEqual(changes.toSorted(byText));
    }, PATIENCE);
  });

  test('no event was set aside', async () => {
    const settings = new Settings({ ...cluster.settings, VAMS_LOG_LEVEL: 'silent' });
    const bus = openBus(settings, createLogger(settings));
    expect(await bus.listDeadLetters().finally(() => bus.close())).toEqual([]);
  });
});
