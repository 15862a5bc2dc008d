import { execFile, fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, startPostgres } from '@vams/postgres';
import { VamsClient } from '@vams/sdk';
import { freshSettings, spawnServer } from '../../test/server.js';
import { requestsPerSecond } from './load.ts';

const GiB = 1024 ** 3;
const VAMSCLI = join(import.meta.dirname, '../../packages/cli/bin/vamscli.js');
const run = promisify(execFile);

await using running = new AsyncDisposableStack();
const folder = mkdtempSync(join(tmpdir(), 'vams-bench-'));
const settings = await freshSettings();
running.defer(() =>
  [folder, settings.VAMS_DATA_DIR].forEach((path) => rmSync(path, { recursive: true })),
);
const server = running.adopt(await spawnServer(settings).ready, (each) => each.stop());

const client = new VamsClient({ url: server.url, apiKey: server.apiKey });
const authorization = `Authorization: Bearer ${server.apiKey}`;
const described = { databaseId: 'bench', description: 'For a benchmark' };
await client.databases.create(described);
const { assetId } = await client.assets.create({
  ...described,
  assetName: 'A',
  isDistributable: true,
});
const assetUrl = `${server.url}/database/bench/assets/${assetId}`;

const gibibyte = join(folder, 'gibibyte.bin');
const block = randomBytes(GiB / 64);
for (let count = 0; count < 64; count++) appendFileSync(gibibyte, block);

const postgres = running.adopt(await startPostgres(join(folder, 'postgres')), (each) =>
  each.stop(),
);
const [queryPort, filePort] = [await freePort(), await freePort()];
const baselines = fork(join(import.meta.dirname, 'baselines.ts'), [
  `${queryPort}`,
  `${filePort}`,
  postgres.url,
  gibibyte,
]);
running.defer(() => void baselines.kill());
await once(baselines, 'message');

function upload(...args: string[]): Promise<unknown> {
  const env = { VAMS_URL: server.url, VAMS_API_KEY: server.apiKey, VAMS_CONFIG_DIR: folder };
  return run(process.execPath, [VAMSCLI, 'file', 'upload', '-d', 'bench', '-a', assetId, ...args], {
    env,
  });
}

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The two take turns, so that a change in load falls on both. Gives the median of each. */
async function compare(
  rounds: number,
  ...both: ((round: number) => Promise<number>)[]
): Promise<number[]> {
  const figures = both.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, measure] of both.entries()) figures[at]!.push(await measure(round));
  }
  return figures.map((own) => own.toSorted((a, b) => a - b)[rounds >> 1]!);
}

function report(work: string, figures: number[], unit: string, baseline: string): void {
  const [ours, theirs] = figures.map((figure) => `${Number(figure.toPrecision(3))} ${unit}`);
  console.log(`${work}: ${ours}; ${baseline}: ${theirs}`);
}

function residentMegabytes(field: 'VmRSS' | 'VmHWM'): number {
  const status = readFileSync(`/proc/${server.pid}/status`, 'utf8');
  return (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
}

const BENCHMARKS = {
  async small(): Promise<void> {
    const small = join(folder, 'small');
    mkdirSync(small);
    for (let count = 0; count < 1000; count++)
      writeFileSync(join(small, `${count}.bin`), randomBytes(10_000));
    const copy = async (round: number): Promise<void> => {
      const to = join(folder, `copy-${round}`);
      await run('sh', ['-c', 'cp -r "$0" "$1" && sync "$1"/*', small, to]);
    };
    const figures = await compare(
      3,
      (round) => seconds(() => upload(small, '--asset-location', `/small-${round}`)),
      (round) => seconds(() => copy(round)),
    );
    report('Uploading 1,000 files of 10 KB with vamscli', figures, 's', 'cp and sync');
  },

  async info(): Promise<void> {
    const paths = Array.from({ length: 20 }, (_, count) => `/${count}.txt`);
    const urls: string[] = [];
    for (let count = 0; count < 50; count++) {
      const fields = { ...described, assetName: `Asset ${count}`, isDistributable: true };
      const asset = { databaseId: 'bench', assetId: (await client.assets.create(fields)).assetId };
      await client.uploadFiles(
        asset,
        paths.map((path) => ({ path, source: new Blob([path]) })),
      );
      const base = `${server.url}/database/bench/assets/${asset.assetId}`;
      urls.push(...paths.map((path) => `${base}/fileInfo?key=${path}`));
    }
    // Requests that are under way together are for different assets.
    const mixed = urls.map((_, at) => urls[(at * 21) % urls.length]!);
    const both = [
      () => requestsPerSecond(mixed, { headers: `${authorization}\r\n` }),
      () => requestsPerSecond(mixed.map((_, at) => `http://127.0.0.1:${queryPort}/?id=${at + 1}`)),
    ];
    // A round that is not counted, in which both are compiled.
    await compare(1, ...both);
    const figures = await compare(5, ...both);
    report('fileInfo at 32 connections', figures, 'requests/s', 'bare Fastify with one query');
  },

  async stream(): Promise<void> {
    await upload(gibibyte);
    const rate = async (url: string): Promise<number> =>
      GiB /
      1e6 /
      (await seconds(() => run('curl', ['-sSf', '-o', '/dev/null', '-H', authorization, url])));
    const figures = await compare(
      5,
      () => rate(`${assetUrl}/download/stream/gibibyte.bin`),
      () => rate(`http://127.0.0.1:${filePort}/`),
    );
    report('Streaming 1 GiB', figures, 'MB/s', 'a bare Node file server');
  },

  async large(): Promise<void> {
    const [large, empty] = [join(folder, 'large.bin'), join(folder, 'empty.bin')];
    for (const path of [large, empty]) writeFileSync(path, '');
    truncateSync(large, 5 * GiB);
    await upload(empty);
    // Resets the peak to the present size.
    writeFileSync(`/proc/${server.pid}/clear_refs`, '5');
    const before = residentMegabytes('VmRSS');
    const took = await seconds(() => upload(large));
    const work = `Server memory at its peak while 5 GiB is uploaded (${took.toFixed(0)} s)`;
    report(work, [residentMegabytes('VmHWM'), before], 'MB', 'before');

    for (const route of ['copyFile', 'moveFile']) {
      const milliseconds = (name: string) => async (round: number) => {
        const copy = `/copy-${round}/${name}`;
        const [sourcePath, destinationPath] =
          route === 'copyFile' ? [`/${name}`, copy] : [copy, `/moved${copy}`];
        const body = JSON.stringify({ sourcePath, destinationPath });
        const headers = { authorization: server.apiKey };
        return (
          1000 *
          (await seconds(async () => {
            const response = await fetch(`${assetUrl}/${route}`, { method: 'POST', headers, body });
            if (!response.ok) throw new Error(await response.text());
            await response.json();
          }))
        );
      };
      const figures = await compare(21, milliseconds('large.bin'), milliseconds('empty.bin'));
      report(`${route} of 5 GiB`, figures, 'ms', 'of an empty file');
    }
  },
};

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
const chosen = process.argv.slice(2);
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (chosen.length === 0 || chosen.includes(name)) await benchmark();
}
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
