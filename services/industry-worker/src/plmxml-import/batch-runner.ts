import { Injectable } from '@nestjs/common';
import { InjectLogger, inSpan, isRefusal, type Logger, Loop, SpanKind } from '@vams/platform';
import { JobFailure } from '../running/job-failure.js';
import { MAX_ATTEMPTS } from '../running/job-queue.js';
import { type BatchLease, BatchQueue } from './batch-queue.js';
import { BatchWork } from './batch-work.js';

const HEARTBEAT_MS = 1000;

/** Sees one attempt at a batch through, as `JobRunner` does one at a job. */
@Injectable()
export class BatchRunner {
  constructor(
    private readonly queue: BatchQueue,
    private readonly work: BatchWork,
    @InjectLogger() private readonly logger: Logger,
  ) {}

  /** Does a batch of the given job, or of any. False if none can start just now. */
  async runNext(stopping: AbortSignal, jobId?: string): Promise<boolean> {
    const lease = await this.queue.take(jobId);
    if (!lease) return false;
    const attributes = { 'vams.job.id': lease.jobId, 'vams.batch.number': lease.number };
    const options = { kind: SpanKind.CONSUMER, attributes, parent: lease.trace };
    await inSpan('run import batch', options, () => this.#run(lease, stopping));
    return true;
  }

  async #run(lease: BatchLease, stopping: AbortSignal): Promise<void> {
    const halt = new AbortController();
    const heartbeat = new Loop({
      name: "Renewing a batch's lease",
      logger: this.logger,
      restMs: HEARTBEAT_MS,
      step: async () => {
        if (!(await this.queue.renew(lease))) halt.abort();
        return false;
      },
    }).start();
    try {
      if (lease.attempt > MAX_ATTEMPTS) {
        throw new JobFailure('WORKER_LOST', ['The job was given up, as its workers kept stopping']);
      }
      const outcome = await this.work.do(lease, AbortSignal.any([halt.signal, stopping]));
      await this.queue.finish(lease, outcome);
    } catch (error) {
      if (stopping.aborted) await this.queue.putBack(lease, { seconds: 0, counts: false });
      else if (!halt.signal.aborted) await this.#settle(lease, error);
    } finally {
      halt.abort();
      await heartbeat.stop();
    }
  }

  async #settle(lease: BatchLease, error: unknown): Promise<void> {
    const facts = { err: error, jobId: lease.jobId, batch: lease.number };
    const final = error instanceof JobFailure || isRefusal(error);
    if (!final && lease.attempt < MAX_ATTEMPTS) {
      this.logger.warn(facts, 'A batch of an import will be retried');
      await this.queue.putBack(lease, { seconds: 2 ** lease.attempt, counts: true });
      return;
    }
    if (!final) this.logger.error(facts, 'A batch of an import was given up');
    await this.queue.fail(lease, JobFailure.from(error).toJobError());
  }
}
