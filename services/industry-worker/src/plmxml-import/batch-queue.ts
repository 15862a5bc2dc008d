import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Actor, ImportOutcome, JobError, JobSpec, PlmXmlBatch } from '@vams/contracts';
import { Store, type TraceHeaders } from '@vams/platform';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { LEASE_SECONDS } from '../running/job-queue.js';

const OUTCOMES_AT_ONCE = 50;

/** One worker's hold on a batch, for one attempt. */
export interface BatchLease {
  id: string;
  batchId: string;
  jobId: string;
  number: number;
  attempt: number;
  databaseId: string;
  submitter: Actor;
  trace: TraceHeaders;
  dryRun: boolean;
  work: PlmXmlBatch;
}

export interface StageState {
  stage: number;
  done: number;
  total: number;
  lastFinishedAt: Date | null;
  /** The JSON of a `JobError`. */
  error: string | null;
}

type Taken = Omit<BatchLease, 'id' | 'submitter' | 'dryRun' | 'work'> & {
  submitter: unknown;
  spec: Uint8Array;
  work: Uint8Array;
};

/** Hands out the batches of imports under leases, as `JobQueue` does jobs. */
@Injectable()
export class BatchQueue {
  constructor(private readonly store: Store<PrismaClient>) {}

  /** The first batch that may start, of one job or of any. */
  async take(jobId?: string): Promise<BatchLease | undefined> {
    const id = randomUUID();
    const [taken] = await this.store.prisma.$queryRaw<Taken[]>`
      UPDATE import_batches AS taken SET lease_id = ${id}::uuid, attempts = taken.attempts + 1,
        due_at = now() + make_interval(secs => ${LEASE_SECONDS})
      FROM jobs WHERE jobs.id = taken.job_id AND taken.id = (
        SELECT batch.id FROM jobs JOIN import_plans plan ON plan.job_id = jobs.id
          JOIN import_batches batch ON plan_id = plan.id
        WHERE status IN ('queued', 'running')
          ${jobId ? Prisma.sql`AND jobs.id = ${jobId}::uuid` : Prisma.empty}
          AND batch.finished_at IS NULL AND batch.error IS NULL
          AND batch.due_at <= now() + interval '1 millisecond'
          AND NOT EXISTS (
            SELECT FROM import_batches earlier
            WHERE earlier.plan_id = plan.id AND earlier.finished_at IS NULL
              AND earlier.number < batch.number
              AND (earlier.stage < batch.stage OR earlier.lane = batch.lane) OFFSET 0)
        ORDER BY jobs.id, number LIMIT 1 FOR UPDATE OF batch SKIP LOCKED)
      RETURNING taken.id::text AS "batchId", job_id::text AS "jobId", number, work,
        taken.attempts AS attempt, database_id AS "databaseId", submitter, trace, spec`;
    if (!taken) return undefined;
    const { submitter, spec, work, ...lease } = taken;
    const { dryRun } = JobSpec.decode(spec).plmxmlImport!;
    return {
      ...lease,
      id,
      dryRun,
      submitter: Actor.fromJSON(submitter),
      work: PlmXmlBatch.decode(work),
    };
  }

  /** False also once the job has ended. */
  renew(lease: BatchLease): Promise<boolean> {
    return this.#write(lease, Prisma.sql`due_at = now() + make_interval(secs => ${LEASE_SECONDS})`);
  }

  finish(lease: BatchLease, outcome: ImportOutcome): Promise<boolean> {
    const bytes = ImportOutcome.encode(outcome).finish();
    return this.#write(
      lease,
      Prisma.sql`lease_id = NULL, work = '', outcome = ${bytes}, finished_at = now()`,
    );
  }

  putBack(lease: BatchLease, wait: { seconds: number; counts: boolean }): Promise<boolean> {
    return this.#write(
      lease,
      Prisma.sql`lease_id = NULL, attempts = attempts - ${wait.counts ? 0 : 1},
        due_at = now() + make_interval(secs => ${wait.seconds})`,
    );
  }

  fail(lease: BatchLease, error: JobError): Promise<boolean> {
    const json = JSON.stringify(JobError.toJSON(error));
    return this.#write(lease, Prisma.sql`lease_id = NULL, error = ${json}`);
  }

  stages(planId: string): Promise<StageState[]> {
    return this.store.prisma.$queryRaw`
      SELECT stage, count(finished_at)::int AS done, count(*)::int AS total,
        max(finished_at) AS "lastFinishedAt", min(error) AS error
      FROM import_batches WHERE plan_id = ${planId}::uuid GROUP BY stage ORDER BY stage`;
  }

  /** Of a plan whose batches are all done, in their order. */
  async *outcomes(planId: string): AsyncGenerator<ImportOutcome> {
    for (let first = 0; ; first += OUTCOMES_AT_ONCE) {
      const rows = await this.store.prisma.importBatch.findMany({
        where: { planId, number: { gte: first, lt: first + OUTCOMES_AT_ONCE } },
        select: { outcome: true },
        orderBy: { number: 'asc' },
      });
      for (const { outcome } of rows) yield ImportOutcome.decode(outcome!);
      if (rows.length < OUTCOMES_AT_ONCE) return;
    }
  }

  async #write({ id, batchId }: BatchLease, changes: Prisma.Sql): Promise<boolean> {
    const changed = await this.store.prisma.$executeRaw`
      UPDATE import_batches SET ${changes} WHERE id = ${batchId}::uuid AND lease_id = ${id}::uuid
        AND (SELECT status FROM jobs WHERE id = job_id) IN ('queued', 'running')`;
    return changed > 0;
  }
}
