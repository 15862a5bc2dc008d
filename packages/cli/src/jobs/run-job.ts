import type { Job, JobParams, JobRequest, JobResult } from '@vams/sdk';
import type { Context } from '../command.js';
import { amend, CliError, messageOf } from '../failure.js';

const CANCEL_TIMEOUT_MS = 10_000;

export type SucceededJob = Job & { result: JobResult };

/** Runs a job on the server, showing its progress and warnings. Ctrl-C cancels it. */
export async function runJob(
  databaseId: string,
  request: JobRequest,
  context: Context,
): Promise<SucceededJob> {
  const { connect, terminal, signal } = context;
  signal.throwIfAborted();
  // A submission that was cut short could leave a job whose ID nobody knows.
  const uninterrupted = connect(new AbortController().signal);
  const ref = await uninterrupted.jobs.submit(databaseId, request);
  terminal.note(`Submitted the job ${ref.jobId}`);

  const job = await connect()
    .jobs.wait(ref, {
      onProgress: ({ status, progress }) => {
        if (status === 'queued' || status === 'running') terminal.progress(progress);
      },
    })
    .catch(async (error: unknown) => {
      const fate = signal.aborted ? await cancel(ref, context) : 'may still be running';
      throw amend(error, `The job ${ref.jobId} ${fate}`, { job_id: ref.jobId });
    });

  for (const warning of job.warnings) terminal.warn(warning);
  if (job.status === 'succeeded' && job.result) return { ...job, result: job.result };
  const {
    code = 'JOB_CANCELLED',
    message = 'The job was cancelled',
    problems = [],
  } = job.error ?? {};
  throw new CliError('jobFailed', code, message, {
    problems,
    warnings: job.warnings,
    job_id: job.jobId,
  });
}

/** Says what became of the job. */
async function cancel(ref: JobParams, { connect }: Context): Promise<string> {
  try {
    await connect(AbortSignal.timeout(CANCEL_TIMEOUT_MS)).jobs.cancel(ref);
    return 'was cancelled';
  } catch (error) {
    return `could not be cancelled: ${messageOf(error)}`;
  }
}
