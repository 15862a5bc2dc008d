import { Injectable } from '@nestjs/common';
import { AccessService, type JobProgress, type JobResult, type JobSpec } from '@vams/contracts';
import {
  BlobStore,
  Calling,
  InjectLogger,
  isRefusal,
  type Logger,
  Loop,
  Settings,
} from '@vams/platform';
import { Policy } from '@vams/policy';
import { z } from 'zod';
import { outputFolder } from '../jobs/rows.js';
import { PlmXmlImport } from '../plmxml-import/plmxml-import.js';
import { PreviewJob } from '../previews/preview-job.js';
import { AssetPublisher } from './asset-publisher.js';
import type { JobContext, JobProduct } from './job-context.js';
import { JobFailure } from './job-failure.js';
import { JobQueue, type Lease, MAX_ATTEMPTS } from './job-queue.js';
import { ModelJobs } from './model-jobs.js';

const HEARTBEAT_MS = 300;

const SETTINGS = { VAMS_JOB_TIMEOUT_SECONDS: z.coerce.number().positive().max(2e6).default(3600) };

/** `lost`: the job was cancelled meanwhile, or passed to another worker. */
export type Outcome = 'succeeded' | 'failed' | 'requeued' | 'lost';

/** Sees one attempt at a job through to a success, a failure or its return to the queue. */
@Injectable()
export class JobRunner {
  readonly #timeoutSeconds: number;

  constructor(
    private readonly queue: JobQueue,
    private readonly modelJobs: ModelJobs,
    private readonly plmXmlImport: PlmXmlImport,
    private readonly previewJob: PreviewJob,
    private readonly publisher: AssetPublisher,
    private readonly blobs: BlobStore,
    @Calling(AccessService) private readonly auth: AccessService,
    @InjectLogger() private readonly logger: Logger,
    settings: Settings,
  ) {
    this.#timeoutSeconds = settings.read(SETTINGS).VAMS_JOB_TIMEOUT_SECONDS;
  }

  async run(lease: Lease, stopping: AbortSignal): Promise<Outcome> {
    const halt = new AbortController();
    const late = `The job took longer than its limit of ${this.#timeoutSeconds} s`;
    using _timeout = setTimeout(
      () => halt.abort(new JobFailure('TIME_LIMIT', [late])),
      this.#timeoutSeconds * 1000,
    );
    let progress: JobProgress = { phase: 'Starting', done: 0, total: 0 };
    const heartbeat = new Loop({
      name: 'Renewing a lease',
      logger: this.logger,
      restMs: HEARTBEAT_MS,
      step: async () => {
        if (!(await this.queue.renew(lease, progress))) halt.abort();
        return false;
      },
    }).start();

    const signal = AbortSignal.any([halt.signal, stopping]);
    try {
      await this.#attempt(lease, signal, (reported) => (progress = reported));
      return (await this.queue.succeed(lease)) ? 'succeeded' : 'lost';
    } catch (error) {
      return await this.#settle(lease, signal.aborted ? signal.reason : error, stopping.aborted);
    } finally {
      await heartbeat.stop();
    }
  }

  async #attempt(lease: Lease, signal: AbortSignal, report: JobContext['report']): Promise<void> {
    if (lease.attempt > MAX_ATTEMPTS) {
      throw new JobFailure('WORKER_LOST', ['The job was given up, as its workers kept stopping']);
    }
    const { access } = await this.auth.getAccess(lease.submitter);
    const context: JobContext = {
      jobId: lease.job.id,
      databaseId: lease.job.databaseId,
      actor: access.actor,
      policy: await Policy.of(access.rules),
      makesAsset: lease.spec.newAssetName !== undefined,
      outputFolder: `${outputFolder(lease.job.id)}/${lease.id}`,
      signal,
      report,
    };
    const result = lease.result ?? (await this.#produce(lease, context));
    if (!result.asset) return;
    if (lease.spec.updatedAssetId)
      await this.publisher.update(context, result.asset, result.outputs);
    else await this.publisher.create(context, result.asset, result.outputs);
  }

  async #produce(lease: Lease, context: JobContext): Promise<JobResult> {
    const { newAssetName, updatedAssetId } = lease.spec;
    if (newAssetName !== undefined) await this.publisher.checkCreation(context, newAssetName);
    const updated = updatedAssetId && (await this.publisher.checkUpdate(context, updatedAssetId));

    const { result, warnings, description } = await this.#work(lease.spec, context);
    if (newAssetName !== undefined) {
      result.asset = { assetId: `x${lease.job.id}`, name: newAssetName, description };
    } else if (updated) {
      result.asset = updated;
    }
    if (await this.queue.record(lease, result, warnings)) return result;
    await this.blobs.deleteFolder(context.outputFolder);
    throw new Error('The job was cancelled, or has passed to another worker');
  }

  #work(spec: JobSpec, context: JobContext): Promise<JobProduct> {
    if (spec.plmxmlImport) return this.plmXmlImport.run(spec.plmxmlImport, context);
    if (spec.preview) return this.previewJob.run(spec.preview, context);
    return this.modelJobs.run(spec, context);
  }

  async #settle(lease: Lease, error: unknown, stopping: boolean): Promise<Outcome> {
    const final = error instanceof JobFailure || isRefusal(error);
    if (!final && (stopping || lease.attempt < MAX_ATTEMPTS)) {
      const wait = { seconds: stopping ? 0 : 2 ** lease.attempt, counts: !stopping };
      if (!(await this.queue.putBack(lease, wait))) return 'lost';
      if (!stopping) this.logger.warn({ err: error, jobId: lease.job.id }, 'A job will be retried');
      return 'requeued';
    }
    if (!final) this.logger.error({ err: error, jobId: lease.job.id }, 'A job was given up');
    if (!(await this.queue.fail(lease, JobFailure.from(error).toJobError()))) return 'lost';
    await this.blobs.deleteFolder(outputFolder(lease.job.id));
    return 'failed';
  }
}
