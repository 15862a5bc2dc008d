/** Runs in the sandbox: reads the BOM, and writes a GLB for each of its roots. */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { assemble, type Assembly, AssemblyError, type Part } from '@vams/assembly';
import { type Bom, BomError, readBom } from '@vams/bom';
import type { StagedFile } from '../parts/staging.js';
import { type Remote, serveTask } from '../sandbox/task.js';
import { outputNames } from './names.js';
import type { TaskHost, TaskInput, TaskOutput, TaskSuccess } from './protocol.js';
import { toAssemblyTree } from './tree.js';

const MAX_ROOTS = 1000;
const READ_BYTES = 1024 * 1024;

type Host = Remote<TaskHost>;

serveTask<TaskInput, TaskOutput, TaskHost>(async (input, host) => {
  try {
    const bom = readBom(input.bom, input);
    if (bom.roots.length <= MAX_ROOTS) return await assembleRoots(bom, input, host);
    const problem = `${bom.roots.length} nodes have no parent_node; at most ${MAX_ROOTS} can be roots`;
    return { code: 'INVALID_BOM', problems: [problem] };
  } catch (error) {
    if (error instanceof BomError) return { code: 'INVALID_BOM', problems: error.problems };
    throw error;
  }
});

async function assembleRoots(
  bom: Bom,
  { folder, allowMissing }: TaskInput,
  host: Host,
): Promise<TaskOutput> {
  const sources = await host.findSources(bom.storedSources);
  const parts = new Map<string, Part[]>();
  for (const [source, paths] of sources.models) {
    parts.set(
      source,
      paths.map((path) => toPart(source, path, host)),
    );
  }
  // The work goes on after a problem, so that one run names every culprit.
  const problems = new Set(sources.problems);
  const warnings = new Set([...bom.warnings, ...sources.warnings]);
  const roots: TaskSuccess['roots'] = [];
  const names = outputNames(bom.roots);
  for (const [index, node] of bom.roots.entries()) {
    try {
      const assembly = await assemble(toAssemblyTree(node, parts), {
        refuseEmptyParts: !allowMissing,
        onProgress: (done, total) =>
          void host.report.asEvent({ phase: 'Reading parts', done, total }),
      });
      if (problems.size > 0) continue;
      for (const warning of assembly.warnings) warnings.add(warning);
      const { placements: placementCount, parts: partCount } = assembly.counts;
      const output = names[index] as string;
      const root = { nodeId: node.id, source: node.source, output, placementCount, partCount };
      roots.push({ root, file: await write(assembly, join(folder, `output-${index}`), host) });
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error;
      for (const problem of error.problems) problems.add(problem);
    }
  }
  if (problems.size > 0) return { code: 'ASSEMBLY_FAILED', problems: [...problems] };
  const { matrixLayout, nodeCount, sourceCount } = bom;
  return { matrixLayout, nodeCount, sourceCount, roots, warnings: [...warnings] };
}

function toPart(source: string, path: string, host: Host): Part {
  return {
    label: `${source} (${path})`,
    path,
    async open(wanted) {
      const file = await host.fetchFile(source, wanted);
      if (!file) return undefined;
      const { localPath, size, sha256 } = file;
      return { size, sha256, read: (start, end) => readRange(localPath, start, end) };
    },
  };
}

async function* readRange(path: string, start: number, end: number): AsyncGenerator<Uint8Array> {
  if (end <= start) return;
  yield* createReadStream(path, { start, end: end - 1, highWaterMark: READ_BYTES });
}

async function write(assembly: Assembly, localPath: string, host: Host): Promise<StagedFile> {
  const { size } = assembly;
  const hash = createHash('sha256');
  async function* watched(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of assembly.bytes()) {
      hash.update(chunk);
      done += chunk.length;
      void host.report.asEvent({ phase: 'Writing the GLB', done, total: size });
      yield chunk;
    }
  }
  await writeFile(localPath, watched());
  return { localPath, size, sha256: hash.digest('hex') };
}
