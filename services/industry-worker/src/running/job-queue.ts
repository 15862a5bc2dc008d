import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Actor, JobError, type JobProgress, JobResult, JobSpec } from '@vams/contracts';
import { Store, type TraceHeaders } from '@vams/platform';
import type { Prisma, PrismaClient } from '../generated/client.js';
import { jobAction } from '../jobs/rows.js';

export const LEASE_SECONDS = 15;
/** With waits of 2, 4, 8… seconds, these outlast an outage of four minutes. */
export const MAX_ATTEMPTS = 8;

/** One worker's hold on a job, for one attempt. */
export interface Lease {
  id: string;
  job: { id: string; databaseId: string; type: string };
  submitter: Actor;
  spec: JobSpec;
  attempt: number;
  trace: TraceHeaders;
  /** Set if an earlier attempt got as far as recording it. */
  result?: JobResult;
}

/**
 * Hands out jobs under leases. Each write gives false, and changes nothing, once the lease has
 * passed to another worker or the job was cancelled. Times are the database's, not a worker's.
 */
@Injectable()
export class JobQueue {
  constructor(private readonly store: Store<PrismaClient>) {}

  /** The oldest job that waits, or whose worker has fallen silent. Previews have a line of their own. */
  async take({ previews = false } = {}): Promise<Lease | undefined> {
    const leaseId = randomUUID();
    const [taken] = await this.store.prisma.$queryRaw<{ id: string }[]>`
      UPDATE jobs SET status = 'running', lease_id = ${leaseId}::uuid, attempts = attempts + 1,
        due_at = now() + make_interval(secs => ${LEASE_SECONDS}),
        started_at = coalesce(started_at, now())
      WHERE id = (
        SELECT id FROM jobs
        WHERE status IN ('queued', 'running') AND due_at <= now() + interval '1 millisecond'
          AND (type = 'preview') = ${previews}
        ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
      RETURNING id::text`;
    if (!taken) return undefined;
    const row = await this.store.prisma.job.findUniqueOrThrow({ where: taken });
    return {
      id: leaseId,
      job: { id: row.id, databaseId: row.databaseId, type: row.type },
      submitter: Actor.fromJSON(row.submitter),
      spec: JobSpec.decode(row.spec),
      attempt: row.attempts,
      trace: row.trace as TraceHeaders,
      result: row.result ? JobResult.fromJSON(JSON.parse(row.result)) : undefined,
    };
  }

  /** What previews give way to: a job that waits for a slot, or an import, which keeps the catalogue busy. */
  async demand(): Promise<{ others: boolean; previews: boolean }> {
    const rows = await this.store.prisma.$queryRaw<{ preview: boolean }[]>`
      SELECT DISTINCT type = 'preview' AS preview FROM jobs
      WHERE status IN ('queued', 'running')
        AND (due_at <= now() OR status = 'running' AND type = 'plmxml-import')`;
    return {
      others: rows.some(({ preview }) => !preview),
      previews: rows.some(({ preview }) => preview),
    };
  }

  /** Whether the job still waits for its first slot. A preview needs none. */
  async isUntouched(id: string): Promise<boolean> {
    return (
      (await this.store.prisma.job.count({
        where: { id, status: 'queued', attempts: 0, type: { not: 'preview' } },
      })) > 0
    );
  }

  async count(status: 'queued' | 'running'): Promise<number> {
    return this.store.prisma.job.count({ where: { status } });
  }

  async renew(lease: Lease, progress: JobProgress): Promise<boolean> {
    const changed = await this.store.prisma.$executeRaw`
      UPDATE jobs SET due_at = now() + make_interval(secs => ${LEASE_SECONDS}),
        progress = ${JSON.stringify(progress)}::text::jsonb
      WHERE id = ${lease.job.id}::uuid AND lease_id = ${lease.id}::uuid`;
    return changed > 0;
  }

  /** From here on the job has this result and no other, and cannot be cancelled. */
  async record(lease: Lease, result: JobResult, warnings: string[]): Promise<boolean> {
    const { count } = await this.store.prisma.job.updateMany({
      where: { id: lease.job.id, leaseId: lease.id },
      data: {
        result: JSON.stringify(JobResult.toJSON(result)),
        warnings: JSON.stringify(warnings),
        problemCount: result.plmxmlImport?.outcome.problemCount,
      },
    });
    return count > 0;
  }

  /** An attempt that was given up only because its worker stops does not count. */
  async putBack(lease: Lease, wait: { seconds: number; counts: boolean }): Promise<boolean> {
    const changed = await this.store.prisma.$executeRaw`
      UPDATE jobs SET status = 'queued', lease_id = NULL, attempts = attempts - ${wait.counts ? 0 : 1},
        due_at = now() + make_interval(secs => ${wait.seconds}),
        progress = '{"phase": "Waiting to be tried again"}'
      WHERE id = ${lease.job.id}::uuid AND lease_id = ${lease.id}::uuid`;
    return changed > 0;
  }

  succeed(lease: Lease): Promise<boolean> {
    return this.#end(lease, 'succeeded', { progress: { phase: 'Done', done: 1, total: 1 } });
  }

  fail(lease: Lease, error: JobError): Promise<boolean> {
    const data = { error: JSON.stringify(JobError.toJSON(error)) };
    return this.#end(lease, 'failed', data, { code: error.code, error: error.message });
  }

  #end(
    lease: Lease,
    status: 'succeeded' | 'failed',
    data: Prisma.JobUpdateManyMutationInput,
    details?: Record<string, unknown>,
  ): Promise<boolean> {
    return this.store.change(async (tx, emit) => {
      const { count } = await tx.job.updateMany({
        where: { id: lease.job.id, leaseId: lease.id },
        data: { ...data, status, leaseId: null, finishedAt: new Date() },
      });
      if (count > 0) emit(jobAction(lease.submitter, status, lease.job, details));
      return count > 0;
    });
  }
}
