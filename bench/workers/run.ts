import { cpus, loadavg } from 'node:os';
import { VamsClient } from '@vams/sdk';
import { readMetric, temporaryCluster } from '../../test/cluster.js';
import { boxGlb } from '../../test/gltf/build.ts';

const JOBS = 24;
const PARTS = 20;
const PLACEMENTS = 30_000;
const databaseId = 'bench';

const names = Array.from({ length: PARTS }, (_, part) => `part-${part}`);
const nodes = Array.from({ length: PLACEMENTS }, (_, at) => ({
  node: at + 1,
  source: names[at % PARTS],
  parent_node: 0,
  matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, at, 0, 0, 1],
}));
const bom = {
  sources: [
    { source: 'product', storage: 'no' },
    ...names.map((source) => ({ source, storage: 'VAMS' })),
  ],
  scene: { nodes: [{ node: 0, source: 'product' }, ...nodes] },
};
const bomFile = { name: 'bom.json', base64: Buffer.from(JSON.stringify(bom)).toString('base64') };

async function storeParts(client: VamsClient): Promise<void> {
  const description = 'For a benchmark';
  await client.databases.create({ databaseId, description });
  for (const [index, assetName] of names.entries()) {
    const asset = { databaseId, assetName, description, isDistributable: true };
    const { assetId } = await client.assets.create(asset);
    const source = new Blob([boxGlb({ size: [1, 1, index + 1] })]);
    await client.uploadFiles({ databaseId, assetId }, [{ path: '/part.glb', source }]);
  }
}

async function measure(workers: number): Promise<object> {
  const cluster = await temporaryCluster({ workers, environment: { VAMS_JOB_SLOTS: '1' } });
  try {
    const client = new VamsClient({ url: cluster.url, apiKey: cluster.apiKey });
    await storeParts(client);
    const start = performance.now();
    const submitted = [];
    for (let count = 0; count < JOBS; count++) {
      submitted.push(await client.jobs.submit(databaseId, { type: 'bom-assembly', bomFile }));
    }
    for (const job of submitted) {
      const { status, error } = await client.jobs.wait(job);
      if (status !== 'succeeded') throw new Error(`A job has ${status}: ${error?.message}`);
    }
    const seconds = (performance.now() - start) / 1000;
    const shares = await Promise.all(
      cluster.services['industry-worker'].map((worker) =>
        readMetric(worker, 'vams_job_duration_seconds_count'),
      ),
    );
    return {
      workers,
      seconds: Number(seconds.toFixed(1)),
      'jobs a minute': Math.round((JOBS * 60) / seconds),
      'jobs of each worker': shares.map((share) => share ?? 0).join(' + '),
    };
  } finally {
    await cluster.stop();
  }
}

console.log(`${JOBS} jobs, each placing ${PARTS} parts ${PLACEMENTS} times; one slot a worker`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
console.table([await measure(1), await measure(2)]);
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
