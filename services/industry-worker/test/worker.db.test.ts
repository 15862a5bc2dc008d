import { readdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { eventually } from '#test/eventually';
import { boxGlb } from '#test/gltf/build';
import { ACTOR, testPlatform } from '#test/service';
import {
  AccessService,
  AssetService,
  DatabaseService,
  JobService,
  JobStatus,
  MatrixLayout,
  MeshUnit,
  UpAxis,
} from '@vams/contracts';
import { files } from '@vams/files';
import { digest, newFileBlobKey, Settings, VamsError } from '@vams/platform';
import { CacheExpiry, cacheFolder } from '../src/conversions/cache-expiry.js';
import { industryWorker } from '../src/index.js';
import { OutputExpiry } from '../src/jobs/output-expiry.js';

// All is real but the auth service, which here gives whatever actions a test has left in `rights`.
const platform = await testPlatform();
let rights, worker;
const everything = {
  all: [{ field: 'databaseId', operator: 'contains', values: ['.*'] }],
  any: [],
};
platform.calls.serve(AccessService, {
  authenticate: async () => ({}),
  async getAccess() {
    const rule = { constraintId: 'all', objectType: 'asset', deny: false, condition: everything };
    return { access: { actor: ACTOR, rules: rights.map((action) => ({ ...rule, action })) } };
  },
});
await platform.start(files);
const store = await platform.storeOf(industryWorker);
const catalogue = (await platform.storeOf(files)).prisma;
const jobs = platform.calls.client(JobService);

const described = { actor: ACTOR, description: 'Made by a test' };
const database = { id: 'parts', allowedExtensions: [], restrictMetadataToSchemas: false };
await platform.calls.client(DatabaseService).createDatabase({ ...described, ...database });

async function addPart(name, bytes, path = '/a.glb') {
  const blob = { key: newFileBlobKey(), ...(await digest(Readable.from([bytes]))) };
  await platform.blobs.put(blob.key, { bytes: Readable.from([bytes]), size: bytes.length });
  const asset = { databaseId: 'parts', name, distributable: true, tags: [] };
  const request = { ...described, ...asset, files: [{ path, blob }] };
  await platform.calls.client(AssetService).createAsset(request);
  return blob;
}
await addPart('Box', boxGlb());

async function startWorker(values = {}, overrides = {}) {
  const settings = new Settings({ VAMS_SCRATCH_DIR: join(platform.folder, 'scratch'), ...values });
  worker = await platform.start(industryWorker, { settings, ...overrides });
}

const OPTIONS = {
  allowMissing: false,
  onlyPrimaryFiles: false,
  meshUnit: MeshUnit.M,
  upAxis: UpAxis.Y,
};

async function submit({ source = 'Box', count = 1, newAssetName } = {}) {
  const nodes = Array.from({ length: count }, (_, node) => ({
    node,
    source,
    parent_node: node > 0 ? 0 : null,
  }));
  const bom = Buffer.from(
    JSON.stringify({ sources: [{ source, storage: 'VAMS' }], scene: { nodes } }),
  );
  const bomAssembly = { bom, bomName: 'bom.json', matrixLayout: MatrixLayout.UNSPECIFIED };
  const spec = { newAssetName, bomAssembly: { ...bomAssembly, options: OPTIONS } };
  return {
    databaseId: 'parts',
    ...(await jobs.submitJob({ actor: ACTOR, databaseId: 'parts', spec })),
  };
}

const until = (ref, expected) =>
  eventually(async () => {
    const { job } = await jobs.getJob(ref);
    expect(job).toMatchObject(expected);
    return job;
  });
const ended = (ref) => until(ref, { finishedAt: expect.anything() });

/** The platform's calls, but with one method of one service wrapped. */
function callsWith(service, method, wrap) {
  return {
    serve: (...served) => platform.calls.serve(...served),
    client(definition) {
      const client = platform.calls.client(definition);
      return definition === service ? { ...client, [method]: wrap(client[method]) } : client;
    },
  };
}

beforeEach(() => void (rights = ['GET', 'PUT', 'POST']));
afterEach(async () => {
  await worker.stop();
  expect(await readdir(join(platform.folder, 'scratch'))).toEqual([]);
});

test('a job past its memory fails alone', async () => {
  await startWorker({ VAMS_JOB_MEMORY_MB: '32' });
  const [greedy, modest] = [await submit({ count: 400_000 }), await submit()];
  expect(await ended(greedy)).toMatchObject({ attempts: 1, error: { code: 'MEMORY_LIMIT' } });
  expect((await ended(modest)).status).toBe(JobStatus.SUCCEEDED);
});

test('a job past its time is stopped', async () => {
  const calls = callsWith(AssetService, 'findAssetsByName', () => () => new Promise(() => {}));
  await startWorker({ VAMS_JOB_TIMEOUT_SECONDS: '1' }, { calls });
  expect(await ended(await submit())).toMatchObject({ attempts: 1, error: { code: 'TIME_LIMIT' } });
});

test('an asset is made once, though the answer to its creation is lost', async () => {
  let lost = false;
  const calls = callsWith(AssetService, 'createAsset', (createAsset) => async (request) => {
    const answer = await createAsset(request);
    if (lost) return answer;
    lost = true;
    throw new VamsError('unavailable', 'SERVICE_UNAVAILABLE', 'The connection broke');
  });
  await startWorker({}, { calls });
  const job = await ended(await submit({ newAssetName: 'Once' }));
  expect(job).toMatchObject({ status: JobStatus.SUCCEEDED, attempts: 2 });
  expect(
    await catalogue.asset.findMany({ where: { name: 'Once' }, include: { files: true } }),
  ).toMatchObject([
    {
      assetId: job.result.asset.assetId,
      files: [{ version: 1 }, { version: 1 }, { version: 1 }],
    },
  ]);
});

test('a job that keeps meeting an outage is given up on its eighth attempt', async () => {
  const down = new VamsError('unavailable', 'SERVICE_UNAVAILABLE', 'The catalogue is down');
  const calls = callsWith(AssetService, 'findAssetsByName', () => () => Promise.reject(down));
  await startWorker({}, { calls });
  const ref = await submit();
  await until(ref, { status: JobStatus.QUEUED, attempts: 1 });
  await store.prisma.job.update({ where: { id: ref.jobId }, data: { attempts: 7 } });
  expect(await ended(ref)).toMatchObject({ attempts: 8, error: { message: down.message } });
});

test('a worker that stops hands its job to the next', async () => {
  const calls = callsWith(AssetService, 'findAssetsByName', () => () => new Promise(() => {}));
  await startWorker({ VAMS_DRAIN_SECONDS: '0' }, { calls });
  const ref = await submit();
  await until(ref, { progress: { phase: 'Finding parts' } });
  await worker.stop();
  await startWorker();
  expect(await ended(ref)).toMatchObject({ status: JobStatus.SUCCEEDED, attempts: 1 });
});

test('a right that was withdrawn since submission counts', async () => {
  rights = ['GET'];
  await startWorker();
  expect((await ended(await submit({ newAssetName: 'Late' }))).error.code).toBe('FORBIDDEN');
  expect(await catalogue.asset.count({ where: { name: 'Late' } })).toBe(0);
});

test('a blob that has rotted on disk is named, not assembled', async () => {
  const { key } = await addPart('Rotten', boxGlb({ size: [2, 2, 2] }));
  await writeFile(join(platform.folder, 'blobs/objects', key), boxGlb({ size: [3, 3, 3] }));
  await startWorker();
  expect((await ended(await submit({ source: 'Rotten' }))).error.code).toBe('DAMAGED_BLOB');
});

test('outputs go after 7 days, but not the build record or the copies in an asset', async () => {
  await startWorker();
  const { id, result } = await ended(await submit({ newAssetName: 'Kept' }));
  const [{ key, size, sha256 }, record] = result.outputs.map(({ blob }) => blob);
  const expiry = new OutputExpiry(store, platform.blobs);
  await expiry.step();
  expect(await platform.blobs.size(key)).toBe(size);

  const finishedAt = new Date(Date.now() - 7.01 * 24 * 3_600_000);
  await store.prisma.job.update({ where: { id }, data: { finishedAt } });
  await expiry.step();
  expect(await platform.blobs.size(key)).toBeUndefined();
  expect(await platform.blobs.size(record.key)).toBe(record.size);
  const copy = await catalogue.fileVersion.findFirst({
    where: { sha256, file: { asset: { name: 'Kept' } } },
  });
  expect(await platform.blobs.size(copy.blobKey)).toBe(size);
});

test('a conversion lasts while it is used each month, and a damaged one is made again', async () => {
  await addPart('Sail', Buffer.from('v 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\n'), '/a.obj');
  await startWorker();
  const folder = (monthsAgo) => join(platform.folder, 'blobs/objects', cacheFolder(monthsAgo));
  const converted = async () =>
    (await ended(await submit({ source: 'Sail' }))).result.build.convertedCount;
  expect(await converted()).toBe(1);

  await rename(folder(0), folder(1));
  expect(await converted()).toBe(0);
  await rename(folder(1), folder(2));
  await new CacheExpiry(platform.blobs).step();
  await expect(readdir(folder(2))).rejects.toThrow('ENOENT');

  const [model] = (await readdir(folder(0))).filter((name) => !name.startsWith('of-'));
  await writeFile(join(folder(0), model), 'Rotten');
  expect(await converted()).toBe(1);
});
