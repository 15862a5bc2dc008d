import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { assemble, AssemblyError, type AssemblyNode, ENGINE_VERSION } from '@vams/assembly';
import type { StagedFile } from '../parts/staging.js';
import type { Remote } from '../sandbox/task.js';
import { PartReader } from './part-reader.js';
import { type BuildRecord, RECORD_FORMAT } from './plan.js';
import type { BuildFailure, BuildHost, BuildInput, Built, BuiltModel } from './protocol.js';
import { toTrees } from './tree.js';

const REPORT_MS = 100;

/** In the sandbox: the one way from a plan to its GLB files and its record. */
export async function build(
  { plan, folder, converterVersion, ...found }: BuildInput,
  host: Remote<BuildHost>,
): Promise<Built | BuildFailure> {
  // The work goes on after a problem, so that one run names every culprit.
  const problems = new Set(found.problems);
  const warnings = new Set(found.warnings);
  const absorb = (error: unknown): undefined => {
    if (!(error instanceof AssemblyError)) throw error;
    for (const problem of error.problems) problems.add(problem);
  };
  let reportedAt = -Infinity;
  const report = (phase: string, done: number, total: number): void => {
    if (performance.now() - reportedAt < REPORT_MS) return;
    reportedAt = performance.now();
    void host.report.asEvent({ phase, done, total });
  };

  const reader = new PartReader(plan.assets, host, folder);
  let trees: AssemblyNode[] = [];
  try {
    trees = toTrees(plan, (asset, path) => reader.part(asset, path));
  } catch (error) {
    absorb(error);
  }
  const models: BuiltModel[] = [];
  for (const [index, tree] of trees.entries()) {
    const assembly = await assemble(tree, {
      refuseEmptyParts: !plan.options.allowMissing,
      onProgress: (done, total) => report('Reading parts', done, total),
    }).catch(absorb);
    if (!assembly || problems.size > 0) continue;
    for (const warning of assembly.warnings) warnings.add(warning);
    const file = await write(assembly.bytes(), join(folder, `output-${index}`), (done) =>
      report('Writing the GLB', done, assembly.size),
    );
    const { placements: placementCount, parts: partCount } = assembly.counts;
    models.push({ name: plan.outputs[index]!.name, file, placementCount, partCount });
  }
  if (problems.size > 0) return { code: 'ASSEMBLY_FAILED', problems: [...problems] };

  const files = await host.usedFiles();
  const record: BuildRecord = {
    format: RECORD_FORMAT,
    engineVersion: ENGINE_VERSION,
    converterVersion,
    databaseId: plan.databaseId,
    options: plan.options,
    outputs: models.map(({ name, file: { size, sha256 } }, index) => {
      return { name, node: plan.outputs[index]!.node, size, sha256 };
    }),
    assets: plan.assets.map(({ databaseId, assetId, name, models: paths, links }, index) => {
      return { databaseId, assetId, name, models: paths, files: files[index]!, links };
    }),
    nodes: plan.nodes,
  };
  return {
    models,
    record: await write([Buffer.from(toJson(record))], join(folder, 'record')),
    warnings: [...warnings, ...reader.warnings.toSorted()],
  };
}

/** A line for each entry of a list, so that two records can be compared by lines. */
function toJson(record: BuildRecord): string {
  const fields = Object.entries(record).map(([name, value]) => {
    if (!Array.isArray(value)) return `"${name}": ${JSON.stringify(value)}`;
    return `"${name}": [\n${value.map((entry) => JSON.stringify(entry)).join(',\n')}\n]`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}

async function write(
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
  localPath: string,
  onProgress?: (done: number) => void,
): Promise<StagedFile> {
  const hash = createHash('sha256');
  let size = 0;
  await using file = await open(localPath, 'w');
  for await (const chunk of chunks) {
    hash.update(chunk);
    writeFileSync(file.fd, chunk);
    size += chunk.length;
    onProgress?.(size);
  }
  return { localPath, size, sha256: hash.digest('hex') };
}
