import { setTimeout as sleep } from 'node:timers/promises';
import type { OnApplicationBootstrap, OnModuleDestroy } from '@nestjs/common';
import { type JobQueued, QUEUED_JOBS } from '@vams/contracts';
import {
  Consumes,
  drainMs,
  type EventHandler,
  InjectLogger,
  type Logger,
  Loop,
  Settings,
} from '@vams/platform';
import { z } from 'zod';
import { BatchRunner } from '../plmxml-import/batch-runner.js';
import { AutomaticPreviews } from '../previews/automatic-previews.js';
import { JobQueue } from './job-queue.js';
import { JobRunner } from './job-runner.js';
import { observeJobs } from './telemetry.js';

/** How soon an idle worker finds a job that was announced to a busy one, or whose lease ended. */
const POLL_MS = 500;

const SETTINGS = { VAMS_JOB_SLOTS: z.coerce.number().int().min(1).max(256).default(2) };

/** Runs a few jobs at a time. The queue is in the database; events only say when to look. */
@Consumes(QUEUED_JOBS)
export class Worker implements EventHandler<JobQueued>, OnApplicationBootstrap, OnModuleDestroy {
  readonly #slots: Loop[];
  readonly #drainMs: number;
  readonly #giveUp = new AbortController();
  #draining = false;

  constructor(
    private readonly queue: JobQueue,
    runner: JobRunner,
    batches: BatchRunner,
    private readonly previews: AutomaticPreviews,
    settings: Settings,
    @InjectLogger() logger: Logger,
  ) {
    const { VAMS_JOB_SLOTS } = settings.read(SETTINGS);
    const observe = observeJobs(queue, logger);
    const step = async (): Promise<boolean> => {
      const lease = await queue.take();
      // A slot that has no job of its own helps with an import.
      if (!lease) return batches.runNext(this.#giveUp.signal);
      await observe(lease, () => runner.run(lease, this.#giveUp.signal));
      return true;
    };
    // Previews hold no slot, and start only while no other job waits for one.
    const previewStep = async (): Promise<boolean> => {
      const demand = await queue.demand();
      if (!demand.others && !demand.previews) return previews.runNext(this.#giveUp.signal);
      await previews.rest();
      const lease = !demand.others && (await queue.take({ previews: true }));
      if (lease) await observe(lease, () => runner.run(lease, this.#giveUp.signal));
      return Boolean(lease);
    };
    this.#drainMs = drainMs(settings);
    this.#slots = Array.from(
      { length: VAMS_JOB_SLOTS },
      () => new Loop({ name: 'Running jobs', logger, restMs: POLL_MS, step }),
    );
    this.#slots.push(
      new Loop({ name: 'Making previews', logger, restMs: POLL_MS, step: previewStep }),
    );
  }

  onApplicationBootstrap(): void {
    for (const slot of this.#slots) slot.start();
  }

  wake(): void {
    for (const slot of this.#slots) slot.wake();
  }

  /** Holds each event until some worker has its job, so that the group's lag is the backlog. */
  async handle(events: JobQueued[]): Promise<void> {
    this.wake();
    for (const { jobId } of events) {
      while (!this.#draining && (await this.queue.isUntouched(jobId))) await sleep(POLL_MS);
    }
  }

  /** Takes no new job, and gives those under way some time before handing them back. */
  async onModuleDestroy(): Promise<void> {
    this.#draining = true;
    using _deadline = setTimeout(() => this.#giveUp.abort(), this.#drainMs);
    await Promise.all(this.#slots.map((slot) => slot.stop()));
    await this.previews.rest();
  }
}
