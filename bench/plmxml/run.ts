import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { VamsClient } from '@vams/sdk';
import { generateProduct, geometryPaths } from '../../test/plmxml/product.ts';
import { writePlmXml } from '../../test/plmxml/write.ts';
import { freshSettings, spawnServer } from '../../test/server.js';
import { watchMemory } from './memory.ts';

const FILE_BYTES = 2000;
const LINKS_PER_PART = 5;
const VAMSCLI = join(import.meta.dirname, '../../packages/cli/bin/vamscli.js');
const IMPORT = 'industry engineering plm plmxml import -d bench --json-output'.split(' ');
const PHASES = ['xml_parsing', 'asset_creation', 'parallel_operations', 'link_metadata'];
const SUBJECTS = ['assets_created', 'geometry_files_uploaded', 'asset_links_created'];

const { values: options } = parseArgs({
  options: { parts: { type: 'string', default: '10000' } },
});
/** The path of AWS's `vamscli`, if it is installed. */
const AWS_CLI = process.env.VAMS_BENCH_AWS_CLI;
const run = promisify(execFile);

type Row = { seconds: number } & Record<string, unknown>;

interface Answer {
  statistics: Record<string, number>;
  timing: Record<string, number>;
}

function writeExport(folder: string, parts: number): void {
  const product = generateProduct({ parts, occurrences: parts * LINKS_PER_PART, extension: 'jt' });
  for (const path of geometryPaths(product)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), randomBytes(FILE_BYTES));
  }
  writeFileSync(join(folder, 'export.xml'), writePlmXml(product, 'C'));
}

/** Imports into a new server. Our client then does so again. */
async function measure(parts: number, aws?: string): Promise<Row[]> {
  await using running = new AsyncDisposableStack();
  const home = mkdtempSync(join(tmpdir(), 'vams-bench-'));
  const settings = await freshSettings();
  running.defer(() =>
    [home, settings.VAMS_DATA_DIR].forEach((path) => rmSync(path, { recursive: true })),
  );
  const folder = join(home, 'export');
  writeExport(folder, parts);
  const { url, apiKey } = running.adopt(await spawnServer(settings).ready, (each) => each.stop());
  await new VamsClient({ url, apiKey }).databases.create({
    databaseId: 'bench',
    description: 'For a benchmark',
  });

  const env = { PATH: process.env.PATH, HOME: home, VAMS_URL: url, VAMS_API_KEY: apiKey };
  const given = { env, cwd: home, maxBuffer: 1e9 };
  const command = [...IMPORT, '--plmxml-dir', folder];
  async function ours(created: number[]): Promise<Answer> {
    const { stdout } = await run(process.execPath, [VAMSCLI, ...command], given);
    const answer = JSON.parse(stdout) as Answer;
    const made = SUBJECTS.map((subject) => answer.statistics[subject]).join();
    if (made === created.join()) return answer;
    throw new Error(`It made ${made} assets, files and links, not ${created.join()}`);
  }

  if (!aws) {
    const first = await timed('ours', parts, () =>
      ours([parts, parts - 1, parts * LINKS_PER_PART]),
    );
    return [first, await timed('ours, again', parts, () => ours([0, 0, 0]))];
  }
  await run(aws, ['setup', url], given);
  await run(aws, ['auth', 'login', '--user-id', 'admin', '--token-override', apiKey], given);
  const row = await timed("AWS's", parts, () => run(aws, command, given).then(() => undefined));
  // Its own report can get lost among its threads. If it made everything, ours has nothing to add.
  await ours([0, 0, 0]);
  return [row];
}

async function timed(
  client: string,
  parts: number,
  work: () => Promise<Answer | undefined>,
): Promise<Row> {
  const peak = watchMemory();
  const start = performance.now();
  const answer = await work();
  const seconds = Number(((performance.now() - start) / 1000).toFixed(1));
  const [all, ...shares] = Object.values(peak()).map(Math.round);
  return {
    client,
    parts,
    seconds,
    'four phases': answer
      ? PHASES.map((phase) => answer.timing[`${phase}_seconds`]!.toFixed(1)).join(' + ')
      : '',
    'peak MB': all,
    'client + server + PostgreSQL': shares.join(' + '),
  };
}

const parts = Number(options.parts);
console.log(`Parts with a file of ${FILE_BYTES} bytes and ${LINKS_PER_PART} occurrences each`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
const theirs = AWS_CLI ? await measure(parts / 10, AWS_CLI) : [];
const [small, large] = [await measure(parts / 10), await measure(parts)];
console.table([...theirs, ...small, ...large]);
const times = ([row]: Row[]): string => (row!.seconds / small[0]!.seconds).toFixed(1);
console.log(`Ten times the parts take ${times(large)} times as long`);
if (AWS_CLI) console.log(`${times(theirs)} times as fast as AWS's client on the same server`);
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
