import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  BundleService,
  JobError,
  type JobProgress,
  JobResult,
  type PlmXmlImportSpec,
  PlmXmlImportSummary,
} from '@vams/contracts';
import { Calling } from '@vams/platform';
import type { JobContext, JobProduct } from '../running/job-context.js';
import { JobFailure } from '../running/job-failure.js';
import { BatchQueue, type StageState } from './batch-queue.js';
import { BatchRunner } from './batch-runner.js';
import { addOutcomes } from './outcomes.js';
import { Planner } from './planner.js';
import { PHASE_OF_STAGE, PHASES } from './stages.js';

/** The pauses while other workers have every batch that can be done. */
const FIRST_PAUSE_MS = 10;
const LAST_PAUSE_MS = 250;

/** Leads an import. It works on the batches too, so it needs no other slot to get to the end. */
@Injectable()
export class PlmXmlImport {
  constructor(
    private readonly planner: Planner,
    private readonly queue: BatchQueue,
    private readonly runner: BatchRunner,
    @Calling(BundleService) private readonly bundles: BundleService,
  ) {}

  async run(spec: PlmXmlImportSpec, context: JobContext): Promise<JobProduct> {
    const plan = await this.planner.plan(spec, context);
    const stages = await this.#seeThrough(plan.id, context);
    const summary = PlmXmlImportSummary.decode(plan.summary);
    summary.seconds.push(...secondsOfPhases(plan.createdAt, stages));
    for await (const outcome of this.queue.outcomes(plan.id)) {
      summary.outcome = addOutcomes(summary.outcome, outcome);
    }
    if (!spec.dryRun) await this.bundles.releaseBundle({ bundleId: spec.bundleId });
    return {
      result: { ...JobResult.fromJSON({}), plmxmlImport: summary },
      warnings: JSON.parse(plan.warnings) as string[],
      description: 'PLM XML import',
    };
  }

  async #seeThrough(planId: string, context: JobContext): Promise<StageState[]> {
    const { jobId, signal } = context;
    for (let pause = FIRST_PAUSE_MS; ;) {
      signal.throwIfAborted();
      const stages = await this.queue.stages(planId);
      const failed = stages.find(({ error }) => error)?.error;
      if (failed) {
        const { code, problems } = JobError.fromJSON(JSON.parse(failed));
        throw new JobFailure(code, problems);
      }
      const current = stages.find(({ done, total }) => done < total);
      if (!current) return stages;
      context.report(progressOf(PHASE_OF_STAGE[current.stage]!, stages));
      const worked = await this.runner.runNext(signal, jobId);
      pause = worked ? FIRST_PAUSE_MS : Math.min(pause * 1.5, LAST_PAUSE_MS);
      if (!worked) await sleep(pause);
    }
  }
}

function progressOf(phase: 1 | 2 | 3, stages: StageState[]): JobProgress {
  const own = stages.filter(({ stage }) => PHASE_OF_STAGE[stage] === phase);
  const sum = (field: 'done' | 'total'): number => own.reduce((all, each) => all + each[field], 0);
  return { phase: PHASES[phase], done: sum('done'), total: sum('total') };
}

/** A phase lasts from the end of the one before to that of its own last batch. */
function secondsOfPhases(start: Date, stages: StageState[]): number[] {
  let end = start;
  return [1, 2, 3].map((phase) => {
    const begin = end;
    end = stages.findLast(({ stage }) => PHASE_OF_STAGE[stage] === phase)?.lastFinishedAt ?? begin;
    return (end.getTime() - begin.getTime()) / 1000;
  });
}
