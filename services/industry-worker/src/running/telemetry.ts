import { durations, gauge, inSpan, type Logger, secondsSince, SpanKind } from '@vams/platform';
import type { JobQueue, Lease } from './job-queue.js';
import type { Outcome } from './job-runner.js';

/** Gives a function that runs an attempt in its submission's trace, times it and logs it. */
export function observeJobs(
  queue: JobQueue,
  logger: Logger,
): (lease: Lease, run: () => Promise<Outcome>) => Promise<void> {
  const histogram = durations('vams_job_duration_seconds', "This worker's attempts at jobs");
  gauge('vams_jobs', 'Unfinished jobs, of all workers', () =>
    Promise.all(
      (['queued', 'running'] as const).map(async (status) => ({
        value: await queue.count(status),
        attributes: { status },
      })),
    ),
  );
  return ({ job: { id: jobId, type }, attempt, trace: parent }, run) => {
    const attributes = { 'vams.job.id': jobId, 'vams.job.attempt': attempt };
    return inSpan(`run ${type}`, { kind: SpanKind.CONSUMER, attributes, parent }, async () => {
      const started = performance.now();
      const outcome = await run();
      histogram.record(secondsSince(started), { type, outcome });
      logger.info({ jobId, type, attempt, outcome }, 'An attempt at a job has ended');
    });
  };
}
