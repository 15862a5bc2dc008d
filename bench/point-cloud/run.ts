import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { potreeNodes } from '../../test/clouds/potree.ts';
import { writeSurvey } from './survey.ts';

const LABELS = {
  copy: 'Copying the file',
  whole: 'Octree alone, all points in memory',
  preview: 'Preview: octree, facts, thumbnail',
};
/** How wide the cloud is on the screen when it is opened. */
const VIEW_PIXELS = 1000;

const { values: options } = parseArgs({
  options: { points: { type: 'string', default: '20000000' }, file: { type: 'string' } },
});
const home = mkdtempSync(join(tmpdir(), 'vams-bench-'));
process.on('exit', () => rmSync(home, { recursive: true }));
const round = (value: number): number => Number(value.toFixed(2));

const input = options.file ?? join(home, 'survey.las');
if (!options.file) writeSurvey(input, Number(options.points));

/** Each runs in a process of its own, so that the peak memory is its own too. */
const folder = join(home, 'output');
const runs = Object.entries(LABELS).map(([name, label]) => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const command = [join(import.meta.dirname, 'contender.ts'), name, input, folder];
  return { label, ...JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' })) };
});

const text = readFileSync(join(folder, 'metadata.json'));
const metadata = JSON.parse(text.toString());
const nodes = potreeNodes(metadata, readFileSync(join(folder, 'hierarchy.bin')));
const sum = (key: string, deepest = Infinity): number =>
  nodes.reduce((total, node) => total + (node.level <= deepest ? node[key] : 0), 0);
const points = sum('points');
const expected = options.file ? metadata.points : Number(options.points);
if (points !== expected || sum('size') !== statSync(join(folder, 'octree.bin')).size) {
  throw new Error(`The octree holds ${points} of ${expected} points, in ${sum('size')} bytes`);
}

console.log(`${points} points in ${round(statSync(input).size / 1e6)} MB`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
console.table(
  runs.map(({ label, seconds, cpuSeconds, megabytes }) => ({
    work: label,
    seconds: round(seconds),
    'CPU seconds': round(cpuSeconds),
    'million points/s': round(points / seconds / 1e6),
    'peak MB': Math.round(megabytes),
  })),
);

const { min, max } = metadata.boundingBox;
const rootGap = (metadata.spacing / (max[0] - min[0])) * VIEW_PIXELS;
const overhead = text.length + metadata.hierarchy.firstChunkSize;
const levels = Array.from({ length: metadata.hierarchy.depth + 1 }, (_, level) => ({
  'pixels between points': round(rootGap / 2 ** level),
  nodes: nodes.filter((node) => node.level <= level).length,
  points: sum('points', level),
  MB: round((overhead + sum('size', level)) / 1e6),
}));
console.log(
  `What a first view downloads, down to each level, with the cloud ${VIEW_PIXELS} pixels wide:`,
);
console.table(levels);
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
