import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '#test/eventually';
import { ACTOR, testPlatform } from '#test/service';
import {
  AccessService,
  BundleService,
  DatabaseService,
  ImportService,
  JobService,
  JobStatus,
  TransformReading,
} from '@vams/contracts';
import { files } from '@vams/files';
import { Settings, VamsError } from '@vams/platform';
import { uploads } from '@vams/uploads';
import { flatExport } from '../../../e2e/support/plmxml.js';
import { BundleExpiry } from '../../uploads/src/bundles/expiry.js';
import { industryWorker } from '../src/index.js';

// All is real but the auth service, which gives every right.
const platform = await testPlatform();
const everything = {
  all: [{ field: 'databaseId', operator: 'contains', values: ['.*'] }],
  any: [],
};
const rule = { constraintId: 'all', objectType: 'asset', deny: false, condition: everything };
const rules = ['GET', 'PUT', 'POST', 'DELETE'].map((action) => ({ ...rule, action }));
platform.calls.serve(AccessService, {
  authenticate: async () => ({}),
  getAccess: async () => ({ access: { actor: ACTOR, rules } }),
});
await platform.start(files);
await platform.start(uploads);
const catalogue = (await platform.storeOf(files)).prisma;
const jobs = platform.calls.client(JobService);

let workers = [];
afterEach(async () => {
  await Promise.all(workers.map((worker) => worker.stop()));
  workers = [];
});

/** A worker with one slot, whose calls of `importBatch` pass through `around`. */
async function startWorker(around = (call) => call()) {
  const real = platform.calls.client(ImportService);
  const watched = { importBatch: (request) => around(() => real.importBatch(request), request) };
  const calls = {
    serve: (...args) => platform.calls.serve(...args),
    client: (service) => (service === ImportService ? watched : platform.calls.client(service)),
  };
  const values = { VAMS_SCRATCH_DIR: join(platform.folder, 'scratch'), VAMS_JOB_SLOTS: '1' };
  workers.push(await platform.start(industryWorker, { calls, settings: new Settings(values) }));
}

async function startBundle(databaseId, contents) {
  const sizes = Object.entries(contents).map(([path, text]) => ({ path, size: text.length }));
  const request = { actor: ACTOR, databaseId, files: sizes, readable: { allow: [], deny: [] } };
  return platform.calls.client(BundleService).startBundle(request);
}

async function submit(databaseId, maxWorkers = 15) {
  const limits = { allowedExtensions: [], restrictMetadataToSchemas: false };
  const database = { actor: ACTOR, id: databaseId, description: 'Made by a test', ...limits };
  await platform.calls.client(DatabaseService).createDatabase(database);
  const contents = flatExport(3);
  const { bundleId, parts } = await startBundle(databaseId, contents);
  const token = new URL(parts[0].url, 'http://localhost').searchParams.get('token');
  const { multipart } = await platform.signer.verifyPart(token);
  const bytes = Buffer.from(Object.values(contents).join(''));
  await platform.blobs.putPart(multipart, 1, { bytes: Readable.from([bytes]), size: bytes.length });

  const options = {
    uploadXml: false,
    applyOverrides: false,
    dryRun: false,
    transforms: TransformReading.RELATIVE,
  };
  const spec = { plmxmlImport: { bundleId, maxWorkers, ...options } };
  return { databaseId, ...(await jobs.submitJob({ actor: ACTOR, databaseId, spec })) };
}

const end = (ref) =>
  eventually(
    async () => {
      const { job } = await jobs.getJob(ref);
      expect(job.finishedAt).toBeDefined();
      return job;
    },
    { withinMs: 60_000 },
  );
const createdBy = ({ result }) =>
  ['assets', 'geometryFiles', 'links'].map((of) => result.plmxmlImport.outcome.tallies[of].created);

test('one slot is enough, and a batch whose answer was lost counts once', async () => {
  let lost = 0;
  await startWorker(async (call, { batch }) => {
    const answer = await call();
    if (batch.files.length === 0 || !answer.outcome || lost++ > 0) return answer;
    throw new VamsError('unavailable', 'SERVICE_UNAVAILABLE', 'The connection broke');
  });
  expect(createdBy(await end(await submit('lost')))).toEqual([4, 3, 6]);
  expect([lost, await catalogue.fileVersion.count()]).toEqual([2, 3]);
});

test('a second worker takes part, but not beyond the limit', async () => {
  const seen = { shared: { at: 0, most: 0 }, single: { at: 0, most: 0 } };
  const around = async (call, { databaseId, batch }) => {
    const own = seen[databaseId];
    own.most = Math.max(own.most, ++own.at);
    const overlapped = () => expect(own.most).toBe(2);
    // Holds one batch until the others have had their chance to take those beside it.
    if (batch.metadata.length > 0 && databaseId === 'single') await sleep(1200);
    else if (batch.metadata.length > 0) await eventually(overlapped);
    return call().finally(() => own.at--);
  };
  await startWorker(around);
  await startWorker(around);
  expect(createdBy(await end(await submit('shared')))).toEqual([4, 3, 6]);
  expect(createdBy(await end(await submit('single', 1)))).toEqual([4, 3, 6]);
  expect([seen.shared.most, seen.single.most]).toEqual([2, 1]);
});

test('a cancelled import starts no further batch, and a refused one fails the job', async () => {
  const calls = [];
  const submitted = Promise.withResolvers();
  await startWorker(async (call, { databaseId }) => {
    calls.push(databaseId);
    if (databaseId === 'refused') throw new VamsError('notFound', 'DATABASE_NOT_FOUND', 'Gone');
    await jobs.cancelJob({ actor: ACTOR, ...(await submitted.promise) });
    return call();
  });
  submitted.resolve(await submit('cancelled'));
  expect((await end(await submitted.promise)).status).toBe(JobStatus.CANCELLED);
  expect((await end(await submit('refused'))).error.code).toBe('DATABASE_NOT_FOUND');
  expect(calls).toEqual(['cancelled', 'refused']);
});

test('bundles are deleted when they expire, whether used or abandoned', async () => {
  const store = await platform.storeOf(uploads);
  await startBundle('lost', { 'abandoned.xml': 'never sent' });
  const left = async () => [
    (await readdir(join(platform.folder, 'blobs/objects/bundles'))).length,
    (await readdir(join(platform.folder, 'blobs/multiparts'))).length,
  ];
  const expiry = new BundleExpiry(store, platform.blobs);
  await expiry.step();
  expect(await left()).toEqual([5, 1]);
  await store.prisma.bundle.updateMany({ data: { expiresAt: new Date(0) } });
  await expiry.step();
  expect([await left(), await store.prisma.bundle.count()]).toEqual([[0, 0], 0]);
});
