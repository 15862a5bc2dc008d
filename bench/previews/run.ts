import { rm } from 'node:fs/promises';
import { cpus, loadavg } from 'node:os';
import { type AssetParams, type UploadFile, VamsClient } from '@vams/sdk';
import { boxGlb } from '../../test/gltf/build.ts';
import { freshSettings, spawnServer } from '../../test/server.js';
import { drawInChromium } from './chromium.ts';
import { knotGlb, TRIANGLES } from './model.ts';

const ROUNDS = 3;
const BATCH = 8;
const SMALL_FILES = 1000;
const databaseId = 'bench';
const description = 'For a benchmark';

type Times = Record<string, number>;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;
const toFiles = (models: Buffer<ArrayBuffer>[]): UploadFile[] =>
  models.map((model, index) => ({ path: `/${index}.glb`, source: new Blob([model]) }));

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function withServer<Result>(
  automatic: boolean,
  use: (client: VamsClient) => Promise<Result>,
): Promise<Result> {
  const settings = { ...(await freshSettings()), VAMS_AUTO_PREVIEWS: String(automatic) };
  const server = await spawnServer(settings).ready;
  try {
    const client = new VamsClient({ url: server.url, apiKey: server.apiKey });
    await client.databases.create({ databaseId, description });
    return await use(client);
  } finally {
    await server.stop();
    await rm(settings.VAMS_DATA_DIR, { recursive: true });
  }
}

async function newAsset(client: VamsClient): Promise<AssetParams> {
  const fields = { databaseId, assetName: 'Models', description, isDistributable: true };
  return { databaseId, assetId: (await client.assets.create(fields)).assetId };
}

/** From the job's submission to its end: a new process, validation, drawing, storing and saving. */
async function previewJob(client: VamsClient, models: Buffer<ArrayBuffer>[]): Promise<number> {
  const asset = await newAsset(client);
  await client.uploadFiles(asset, toFiles(models));
  const ref = await client.jobs.submit(databaseId, { type: 'preview', assetId: asset.assetId });
  const { result, error, createdAt, finishedAt } = await client.jobs.wait(ref);
  if (result?.preview?.cached !== 0) throw new Error(error?.message ?? 'The cache has helped');
  const { metadata } = await client.metadata.list({
    ...asset,
    filePath: '/0.glb',
    type: 'attribute',
  });
  const counted = metadata.find(({ metadataKey }) => metadataKey === 'vams_triangles');
  if (Number(counted?.metadataValue) !== TRIANGLES) throw new Error('Triangles are missing');
  await client.files.downloadPreview(asset).then((response) => response.arrayBuffer());
  return Date.parse(finishedAt!) - Date.parse(createdAt);
}

async function chromium(models: Buffer[]): Promise<void> {
  const drawn = await drawInChromium(models);
  if (drawn.some((count) => count !== TRIANGLES)) throw new Error('Triangles are missing');
}

async function thumbnails(client: VamsClient): Promise<Record<string, Times>> {
  let variant = 0;
  const fresh = (length: number): Buffer<ArrayBuffer>[] =>
    Array.from({ length }, () => knotGlb(variant++));
  const contenders = {
    'A preview job': (models: Buffer<ArrayBuffer>[]) => previewJob(client, models),
    'three.js in Chromium': (models: Buffer[]) => timed(() => chromium(models)),
  };
  const rows: Record<string, Times> = {};
  for (const [name, contend] of Object.entries(contenders)) {
    const alone: number[] = [];
    for (let round = 0; round < ROUNDS; round++) alone.push(await contend(fresh(1)));
    const batch = await contend(fresh(BATCH));
    rows[name] = {
      'one model, ms': Math.round(median(alone)),
      [`each of ${BATCH}, ms`]: Math.round(batch / BATCH),
    };
  }
  return rows;
}

/** Each round after the first runs while the previews of those before are being made. */
async function uploads(client: VamsClient): Promise<Times> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const models = Array.from({ length: SMALL_FILES }, (_, at) =>
      boxGlb({ size: [1 + round, 1, 1 + at / SMALL_FILES] }),
    );
    const asset = await newAsset(client);
    times.push(await timed(() => client.uploadFiles(asset, toFiles(models))));
  }
  return Object.fromEntries(
    times.map((time, round) => [`round ${round + 1}, ms`, Math.round(time)]),
  );
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
console.log(
  `Thumbnails of ${TRIANGLES.toLocaleString('en')} triangles, with the start of a process or browser`,
);
console.table(await withServer(false, thumbnails));
console.log(`Uploads of ${SMALL_FILES} small models`);
console.table({
  'Previews off': await withServer(false, uploads),
  'Previews on': await withServer(true, uploads),
});
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
