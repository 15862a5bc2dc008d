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
  MeshUnit,
  UpAxis,
} from '@vams/contracts';
import { files } from '@vams/files';
import { digest, newFileBlobKey, Settings } from '@vams/platform';
import { industryWorker } from '../src/index.js';
import { toAttributes } from '../src/previews/attributes.js';
import { Converter } from '../src/previews/converter.js';
import { PreviewQueue } from '../src/previews/preview-queue.js';

test('bounds lose the noise of floats, and keep the digits of a survey', () => {
  const small = { min: [0, 0, 0], max: [Math.fround(0.1), Math.fround(0.02), 0] };
  expect(toAttributes({ bounds: small })).toMatchObject({
    bounds_max: '[0.1,0.02,0]',
    size_x: '0.1',
  });
  const survey = { min: [635_619.85, 4_848_899.701, 406], max: [635_719.85, 4_848_900, 410] };
  expect(toAttributes({ bounds: survey }).bounds_min).toBe('[635619.85,4848899.701,406]');
});

describe('a converter', () => {
  const { signal } = new AbortController();
  const start = (values) => {
    const settings = new Settings({ VAMS_PREVIEW_MEMORY_MB: '260', ...values });
    const converter = new Converter(settings, {}, new URL('faulty-task.js', import.meta.url));
    const run = (path) => converter.convert({ input: async () => ({ path }), host: {} }, signal);
    return Object.assign(converter, { run });
  };

  test('fails only the file that crashes it or exhausts its memory', async () => {
    await using converter = start();
    expect(await converter.run('crash')).toMatchObject({
      code: 'CONVERTER_CRASHED',
      problem: 'the converter crashed (SIGSEGV)',
    });
    const problem = 'it needs more than 260 MB of memory (VAMS_PREVIEW_MEMORY_MB)';
    expect(await converter.run('native')).toMatchObject({ code: 'MEMORY_LIMIT', problem });
    expect(await converter.run('wasm')).toMatchObject({ code: 'MEMORY_LIMIT', problem });

    const first = await converter.run('fine');
    expect(await converter.run('leak')).toEqual(first);
    // The second is not blamed for what the first has kept.
    const second = await converter.run('leak');
    expect(second).toEqual({ attributes: { pid: expect.any(Number) } });
    expect(second).not.toEqual(first);
  });

  test('is ended when it hangs', async () => {
    await using converter = start({ VAMS_PREVIEW_TIMEOUT_SECONDS: '0.3' });
    const problem = 'it takes longer than 0.3 s (VAMS_PREVIEW_TIMEOUT_SECONDS)';
    expect(await converter.run('hang')).toMatchObject({ code: 'TIME_LIMIT', problem });
  });
});

// All is real but the auth service, which allows everything, and a gate before each blob.
const platform = await testPlatform({ VAMS_JOB_SLOTS: '1' });
const condition = { all: [{ field: 'databaseId', operator: 'contains', values: ['.*'] }], any: [] };
const rules = ['GET', 'POST'].map((action) => ({
  constraintId: 'all',
  objectType: 'asset',
  deny: false,
  condition,
  action,
}));
platform.calls.serve(AccessService, {
  authenticate: async () => ({}),
  getAccess: async () => ({ access: { actor: ACTOR, rules } }),
});
const gates = new Map();
const getFile = platform.blobs.getFile.bind(platform.blobs);
platform.blobs.getFile = async (key, ...rest) => {
  gates.get(key)?.reached.resolve();
  await gates.get(key)?.opened.promise;
  return getFile(key, ...rest);
};
await platform.start(files);
await platform.start(industryWorker);
const catalogue = (await platform.storeOf(files)).prisma;
const store = await platform.storeOf(industryWorker);
const jobs = platform.calls.client(JobService);
const described = { actor: ACTOR, description: 'Made by a test' };
const databaseId = 'parts';
await platform.calls.client(DatabaseService).createDatabase({
  ...described,
  id: databaseId,
  allowedExtensions: [],
  restrictMetadataToSchemas: false,
});

/** An asset with one model, which cannot be read until its gate is opened. */
async function addPart(assetId, size) {
  const bytes = boxGlb({ size });
  const blob = { key: newFileBlobKey(), ...(await digest(Readable.from([bytes]))) };
  const gate = { reached: Promise.withResolvers(), opened: Promise.withResolvers() };
  gates.set(blob.key, gate);
  await platform.blobs.put(blob.key, { bytes: Readable.from([bytes]), size: bytes.length });
  const asset = { databaseId, assetId, name: assetId, distributable: true, tags: [] };
  await platform.calls
    .client(AssetService)
    .createAsset({ ...described, ...asset, files: [{ path: '/a.glb', blob }] });
  return { reached: gate.reached.promise, open: gate.opened.resolve };
}

const submit = async (spec) => ({
  databaseId,
  ...(await jobs.submitJob({ actor: ACTOR, databaseId, spec })),
});
const options = {
  allowMissing: false,
  onlyPrimaryFiles: false,
  meshUnit: MeshUnit.M,
  upAxis: UpAxis.Y,
};
const combine = (assetId) => submit({ glbCombine: { assetId, options } });
const stateOf = async (ref) => (await jobs.getJob(ref)).job;
const succeeded = (ref) =>
  eventually(async () => {
    const job = await stateOf(ref);
    expect(job.status).toBe(JobStatus.SUCCEEDED);
    return job;
  });
const thumbnailsOf = (assetId) =>
  catalogue.file.findMany({ where: { asset: { assetId }, previewOf: '/a.glb' } });
const previewed = (assetId) =>
  eventually(async () => expect(await thumbnailsOf(assetId)).toHaveLength(1), {
    withinMs: 120_000,
  });

test('a preview holds no slot, and waits while a job waits for one', async () => {
  const slow = await addPart('slow', [1, 1, 1]);
  await slow.reached;
  (await addPart('quick', [2, 1, 1])).open();
  await succeeded(await combine('quick'));

  const running = await combine('slow');
  const preview = await submit({ preview: { assetId: 'quick' } });
  const held = await addPart('held', [3, 1, 1]);
  const [holding, waiting] = [await combine('held'), await combine('quick')];
  slow.open();
  await succeeded(running);
  await previewed('slow');
  await held.reached;
  expect((await stateOf(preview)).status).toBe(JobStatus.QUEUED);
  expect(await thumbnailsOf('quick')).toEqual([]);

  held.open();
  await succeeded(holding);
  const [later, earlier] = [await succeeded(preview), await succeeded(waiting)];
  expect(later.startedAt.getTime()).toBeGreaterThanOrEqual(earlier.startedAt.getTime());
}, 300_000);

test('content that has been seen is not read again, and an event that comes twice changes nothing', async () => {
  // Its gate stays shut.
  await addPart('twin', [1, 1, 1]);
  await previewed('twin');
  const before = await thumbnailsOf('twin');
  const drained = () =>
    eventually(async () => expect(await store.prisma.queuedPreview.count()).toBe(0), {
      withinMs: 120_000,
    });
  await drained();
  const event = { assets: [{ databaseId, assetId: 'twin' }] };
  await new PreviewQueue(store, platform.settings).handle([event, event]);
  await drained();
  expect(await thumbnailsOf('twin')).toEqual(before);
}, 300_000);
