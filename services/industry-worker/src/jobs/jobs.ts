import { randomUUIDv7 } from 'node:crypto';
import {
  Actor,
  type CancelJobRequest,
  type CancelJobResponse,
  type GetJobRequest,
  type GetJobResponse,
  JobService,
  JobSpec,
  JobStatus,
  type ListJobsRequest,
  type ListJobsResponse,
  QUEUED_JOBS,
  type SubmitJobRequest,
  type SubmitJobResponse,
  toWord,
} from '@vams/contracts';
import {
  isUuid,
  readPageToken,
  Serves,
  Store,
  toMessage,
  toPage,
  traceHeaders,
  VamsError,
} from '@vams/platform';
import { filterToSql } from '@vams/policy';
import { z } from 'zod';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { Worker } from '../running/worker.js';
import { jobType } from './job-type.js';
import { jobAction, toJob } from './rows.js';

const POLICY_COLUMNS = {
  databaseId: { column: 'database_id' },
  jobType: { column: 'type' },
  submittedBy: { column: 'submitted_by' },
};

@Serves(JobService)
export class Jobs implements JobService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly worker: Worker,
  ) {}

  async submitJob(request: SubmitJobRequest): Promise<SubmitJobResponse> {
    const { actor, databaseId, spec, title } = request;
    const job = { id: randomUUIDv7(), databaseId, type: jobType(spec) };
    await this.store.change(async (tx, emit) => {
      await tx.job.createMany({
        data: {
          ...job,
          title: title ?? job.type,
          submittedBy: actor.userId,
          submitter: Actor.toJSON(actor) as object,
          spec: JobSpec.encode(spec).finish(),
          trace: traceHeaders(),
          progress: { phase: 'Waiting for a worker' },
        },
      });
      emit(toMessage(QUEUED_JOBS, { jobId: job.id }), jobAction(actor, 'submitted', job));
    });
    this.worker.wake();
    return { jobId: job.id };
  }

  async getJob({ databaseId, jobId: id }: GetJobRequest): Promise<GetJobResponse> {
    const query = { where: { id, databaseId }, omit: { spec: true } } as const;
    const row = isUuid(id) && (await this.store.prisma.job.findFirst(query));
    if (row) return { job: toJob(row) };
    throw new VamsError(
      'notFound',
      'JOB_NOT_FOUND',
      `Job "${id}" does not exist in "${databaseId}"`,
    );
  }

  async listJobs({ databaseId, filter, page }: ListJobsRequest): Promise<ListJobsResponse> {
    const before = readPageToken(page, z.uuid());
    const { strings, values } = filterToSql(filter, POLICY_COLUMNS);
    const found = await this.store.prisma.$queryRaw<{ id: string }[]>`
      SELECT id::text FROM jobs
      WHERE (${Prisma.sql(strings, ...values)})
        ${databaseId === undefined ? Prisma.empty : Prisma.sql`AND database_id = ${databaseId}`}
        ${before ? Prisma.sql`AND id < ${before}::uuid` : Prisma.empty}
      ORDER BY jobs.id DESC LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, ({ id }) => id);
    const jobs = await this.store.prisma.job.findMany({
      where: { id: { in: rows.map(({ id }) => id) } },
      omit: { spec: true, result: true, warnings: true },
      orderBy: { id: 'desc' },
    });
    return { jobs: jobs.map(toJob), nextToken };
  }

  async cancelJob({ actor, ...ref }: CancelJobRequest): Promise<CancelJobResponse> {
    const { job: found } = await this.getJob(ref);
    await this.store.change(async (tx, emit) => {
      // With its result recorded, a job may already have made its asset.
      const { count } = await tx.job.updateMany({
        where: { id: found.id, status: { in: ['queued', 'running'] }, result: null },
        data: { status: 'cancelled', leaseId: null, finishedAt: new Date() },
      });
      if (count > 0) emit(jobAction(actor, 'cancelled', found));
    });
    const { job } = await this.getJob(ref);
    if (job.status === JobStatus.CANCELLED) return { job };
    const state = job.finishedAt ? `has ${toWord(JobStatus, job.status)}` : 'is finishing';
    throw new VamsError('conflict', 'JOB_FINISHED', `Job "${job.id}" ${state}, too late to cancel`);
  }
}
