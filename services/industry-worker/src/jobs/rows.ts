import {
  type Actor,
  AuditStream,
  fromWord,
  type Job,
  JobError,
  JobProgress,
  JobResult,
  JobStatus,
} from '@vams/contracts';
import { auditMessage, type Message } from '@vams/platform';
import type { Job as Row } from '../generated/client.js';

export const OUTPUT_LIFETIME_MS = 7 * 24 * 3_600_000;

/** The blob folder of everything that a job's attempts wrote. */
export function outputFolder(jobId: string): string {
  return `jobs/${jobId}`;
}

export function toJob(row: Omit<Row, 'spec' | 'result' | 'warnings'> & Partial<Row>): Job {
  const {
    id,
    databaseId,
    type,
    title,
    submittedBy,
    attempts,
    problemCount,
    createdAt,
    finishedAt,
  } = row;
  // A result is recorded before the job ends, and counts only once it has succeeded.
  const succeededAt = row.status === 'succeeded' ? finishedAt : null;
  return {
    id,
    databaseId,
    type,
    title,
    submittedBy,
    attempts,
    problemCount,
    status: fromWord(JobStatus, row.status),
    progress: JobProgress.fromJSON(row.progress),
    warnings: JSON.parse(row.warnings ?? '[]') as string[],
    result: succeededAt && row.result ? JobResult.fromJSON(JSON.parse(row.result)) : undefined,
    error: row.error ? JobError.fromJSON(JSON.parse(row.error)) : undefined,
    createdAt,
    startedAt: row.startedAt ?? undefined,
    finishedAt: finishedAt ?? undefined,
    outputsExpireAt: succeededAt ? new Date(succeededAt.getTime() + OUTPUT_LIFETIME_MS) : undefined,
  };
}

export function jobAction(
  actor: Actor,
  what: 'submitted' | 'succeeded' | 'failed' | 'cancelled',
  job: Pick<Row, 'id' | 'databaseId' | 'type'>,
  more: Record<string, unknown> = {},
): Message {
  const details = { databaseId: job.databaseId, jobId: job.id, jobType: job.type, ...more };
  return auditMessage({ stream: AuditStream.ACTIONS, actor, type: `job_${what}`, details });
}
