import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { VamsClient } from '@vams/sdk';
import { freshSettings, spawnServer } from '../../test/server.js';
import { checkOutput, groups, partName, writeParts } from '../assembly/workload.ts';

const ROUNDS = 7;
const SIZE = { parts: 200, placements: 5_000 };
const databaseId = 'bench';

const run = promisify(execFile);
const folder = await mkdtemp(join(tmpdir(), 'vams-bench-'));
const results = join(folder, 'results');
const settings = await freshSettings();
const server = spawnServer(settings);
const client = new VamsClient({ url: server.url, apiKey: server.apiKey });
const names = Array.from({ length: SIZE.parts }, (_, part) => partName(part));

async function storeParts(): Promise<void> {
  const description = 'For a benchmark';
  await client.databases.create({ databaseId, description });
  for (const assetName of names) {
    const asset = { databaseId, assetName, description, isDistributable: true };
    const { assetId } = await client.assets.create(asset);
    const source = new Blob([await readFile(join(folder, assetName))]);
    await client.uploadFiles({ databaseId, assetId }, [{ path: '/part.glb', source }]);
  }
}

function bom(): object {
  const nodes = groups(SIZE).flatMap(({ name: group, matrix, uses }) => [
    { node: group, source: 'group', parent_node: 'product', matrix },
    ...uses.map(({ name, part, ...use }) => {
      return { node: name, source: partName(part), parent_node: group, ...use };
    }),
  ]);
  const stored = names.map((source) => ({ source, storage: 'VAMS' }));
  return {
    sources: [{ source: 'group', storage: 'no' }, ...stored],
    scene: { nodes: [{ node: 'product', source: 'group' }, ...nodes] },
  };
}

/** Each is a new process, and gives the path of the GLB that it made. */
const CONTENDERS = {
  async vamscli(): Promise<string> {
    const program = join(import.meta.dirname, '../../packages/cli/bin/vamscli.js');
    const command = [program, 'industry', 'engineering', 'bom', 'bomassemble', '--json-output'];
    const options = ['-j', join(folder, 'bom.json'), '-d', databaseId, '--local-path', results];
    const env = { VAMS_URL: server.url, VAMS_API_KEY: server.apiKey, VAMS_CONFIG_DIR: folder };
    const { stdout } = await run(process.execPath, [...command, ...options], { env });
    return JSON.parse(stdout).assemblies[0].combined_glb_path;
  },
  async 'glTF-Transform'(): Promise<string> {
    const script = join(import.meta.dirname, '../assembly/contender.ts');
    const output = join(folder, 'assembly.glb');
    // The cache keeps the stripping of this benchmark's own types out of the later rounds.
    const env = { NODE_COMPILE_CACHE: join(folder, 'compiled') };
    const args = [script, 'gltf-transform', folder, output, JSON.stringify(SIZE)];
    await run(process.execPath, args, { env });
    return output;
  },
};

async function measure(): Promise<void> {
  const rounds: { name: string; seconds: number; size: number }[] = [];
  // The contenders take turns, so that a change in load falls on both.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, contend] of Object.entries(CONTENDERS)) {
      await run('sync');
      const start = performance.now();
      const output = await contend();
      const seconds = (performance.now() - start) / 1000;
      checkOutput(name, output, SIZE);
      rounds.push({ name, seconds, size: (await stat(output)).size });
      await rm(output);
    }
  }
  const rows = Array.from(
    Map.groupBy(rounds, ({ name }) => name),
    ([name, own]) => {
      const seconds = own.map((each) => Number(each.seconds.toFixed(2)));
      const median = seconds.toSorted((a, b) => a - b)[ROUNDS >> 1]!;
      const megabytes = Math.round(own[0]!.size / 1e6);
      return { name, 'median s': median, 'first s': seconds[0], 'output MB': megabytes };
    },
  );
  console.table(rows);
  const ratio = rows[1]!['median s'] / rows[0]!['median s'];
  console.log(`${ratio.toFixed(1)} times as fast as glTF-Transform on local files`);
}

try {
  await server.ready;
  writeParts(folder, SIZE);
  await storeParts();
  await writeFile(join(folder, 'bom.json'), JSON.stringify(bom()));
  console.log(`${SIZE.parts} parts of 250 KB, placed ${SIZE.placements} times; ${ROUNDS} rounds`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  await measure();
  console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
} finally {
  await server.stop();
  for (const path of [folder, settings.VAMS_DATA_DIR]) await rm(path, { recursive: true });
}
