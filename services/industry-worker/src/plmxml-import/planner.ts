import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import {
  type BundledFile,
  BundleService,
  type PlmXmlImportSpec,
  PlmXmlImportSummary,
  toWord,
  TransformReading,
} from '@vams/contracts';
import { Calling, examine, secondsSince, Store } from '@vams/platform';
import type { ImportPlan, PrismaClient } from '../generated/client.js';
import type { JobContext } from '../running/job-context.js';
import { JobFailure } from '../running/job-failure.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { BundleFiles } from './bundle-files.js';
import type { TaskHost, TaskInput, TaskOutput } from './protocol.js';
import { PHASES } from './stages.js';

const TASK = new URL('../../dist/plmxml-import/task.js', import.meta.url);

/** The first phase of an import: has the export read in the sandbox, and queues its batches. */
@Injectable()
export class Planner {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly sandbox: Sandbox,
    private readonly bundle: BundleFiles,
    @Calling(BundleService) private readonly bundles: BundleService,
  ) {}

  /** Gives an earlier attempt's plan, if there is one. */
  async plan(spec: PlmXmlImportSpec, context: JobContext): Promise<ImportPlan> {
    const { importPlan } = this.store.prisma;
    const where = { jobId: context.jobId };
    const earlier = await importPlan.findUnique({ where });
    if (earlier) return earlier;

    const started = performance.now();
    const id = randomUUID();
    const output = await this.#read(spec, context, id);
    if ('problems' in output) throw new JobFailure(output.code, output.problems);
    const timed = { ...output.summary, spec, seconds: [secondsSince(started)] };
    const summary = PlmXmlImportSummary.encode(timed).finish();
    const data = { ...where, id, summary, warnings: JSON.stringify(output.warnings) };
    await importPlan.createMany({ data, skipDuplicates: true });
    return importPlan.findUniqueOrThrow({ where });
  }

  async #read(spec: PlmXmlImportSpec, context: JobContext, planId: string): Promise<TaskOutput> {
    const { actor, databaseId, jobId, signal } = context;
    const { bundleId, uploadXml, applyOverrides, encoding, maxWorkers } = spec;
    context.report({ phase: PHASES[0], done: 0, total: 0 });
    const { files } = await this.bundles.openBundle({ actor, databaseId, bundleId });
    const detect = spec.transforms === TransformReading.UNSPECIFIED;
    const transforms = detect ? undefined : toWord(TransformReading, spec.transforms);

    await using scratch = await this.sandbox.scratch();
    const byPath = new Map(files.map((file) => [file.path, file]));
    let batchCount = 0;
    const host: TaskHost = {
      fetchFile: (path) => this.#fetch(byPath.get(path)!, join(scratch.path, 'document'), signal),
      addBatch: async (stage, work) => {
        const number = batchCount++;
        await this.store.prisma.$executeRaw`
          INSERT INTO import_batches (job_id, plan_id, number, stage, lane, work)
          VALUES (${jobId}::uuid, ${planId}::uuid, ${number}, ${stage}, ${number % maxWorkers}, ${work})`;
      },
      report: (progress) => context.report(progress),
    };
    const input: TaskInput = { files, uploadXml, applyOverrides, transforms, encoding };
    return await this.sandbox.run<TaskInput, TaskOutput>(TASK, input, host, signal);
  }

  /** The documents are read one at a time, so each may take the place of the last. */
  async #fetch(file: BundledFile, localPath: string, signal: AbortSignal): Promise<string> {
    await writeFile(localPath, this.bundle.read(file, signal));
    await examine(file, createReadStream(localPath, { signal }));
    return localPath;
  }
}
