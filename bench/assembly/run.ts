import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkOutput, partName, writeParts } from './workload.ts';

const ROUNDS = 5;
const SIZE = { parts: 2_000, placements: 50_000 };

const folder = mkdtempSync(join(tmpdir(), 'vams-bench-'));
const output = join(folder, 'assembly.glb');

function inNode(module: string): NodeJS.ResourceUsage {
  const script = join(import.meta.dirname, 'contender.ts');
  // The cache keeps the stripping of this benchmark's own types out of the later rounds.
  const env = { ...process.env, NODE_COMPILE_CACHE: join(folder, 'compiled') };
  const printed = execFileSync(
    process.execPath,
    [script, module, folder, output, JSON.stringify(SIZE)],
    { env },
  );
  return JSON.parse(printed.toString());
}

function cat(): undefined {
  const file = openSync(output, 'w');
  const names = Array.from({ length: SIZE.parts }, (_, part) => partName(part));
  execFileSync('cat', names, { cwd: folder, stdio: ['ignore', file, 'inherit'] });
  closeSync(file);
}

interface Round {
  name: string;
  seconds: number;
  usage?: NodeJS.ResourceUsage;
  size: number;
}

function time(name: string, run: () => Round['usage']): Round {
  rmSync(output, { force: true });
  // Otherwise this contender would pay for writing back the files of the one before.
  execFileSync('sync');
  const start = performance.now();
  const usage = run();
  const seconds = (performance.now() - start) / 1000;
  if (run !== cat) checkOutput(name, output, SIZE);
  return { name, seconds, usage, size: statSync(output).size };
}

function summarize(rounds: Round[]) {
  const median = rounds.toSorted((a, b) => a.seconds - b.seconds)[ROUNDS >> 1]!;
  const cpu = median.usage && median.usage.userCPUTime + median.usage.systemCPUTime;
  const peak = Math.max(...rounds.map(({ usage }) => (usage?.maxRSS ?? 0) * 1024));
  return {
    name: median.name,
    'median s': Number(median.seconds.toFixed(2)),
    'CPU s': cpu ? Number((cpu / 1e6).toFixed(2)) : '-',
    'peak RSS MB': Math.round(peak / 1e6) || '-',
    'output MB': Math.round(median.size / 1e6),
  };
}

try {
  writeParts(folder, SIZE);
  const kilobytes = Math.round(statSync(join(folder, partName(0))).size / 1000);
  console.log(
    `${SIZE.parts} parts of ${kilobytes} KB, placed ${SIZE.placements} times; ${ROUNDS} rounds`,
  );
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  // The contenders take turns, so that a change in load falls on all of them.
  const rounds = Array.from({ length: ROUNDS }, () => [
    time('@vams/assembly', () => inNode('engine')),
    time('glTF-Transform', () => inNode('gltf-transform')),
    time('cat', cat),
  ]).flat();
  const rows = Array.from(Map.groupBy(rounds, ({ name }) => name).values(), summarize);
  console.table(rows);
  const ratio = rows[1]!['median s'] / rows[0]!['median s'];
  console.log(`${ratio.toFixed(1)} times as fast as glTF-Transform`);
  console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
} finally {
  rmSync(folder, { recursive: true });
}
