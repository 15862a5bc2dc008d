import type {
  Job,
  JobList,
  JobParams,
  JobSubmitted,
  JobSummary,
  PageQuery,
  SubmitJob,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { databasePath, jobPath, segment } from '../paths.js';
import { poll } from '../poll.js';
import { type ByteRange, rangeHeader } from '../range.js';
import { Resource } from './resource.js';

export type JobRequest = z.input<typeof SubmitJob>;

export class Jobs extends Resource {
  /** The result names the job to the other methods. */
  async submit(databaseId: string, body: JobRequest): Promise<JobParams> {
    const path = `${databasePath(databaseId)}/jobs`;
    const { jobId } = await this.http.json<JobSubmitted>('POST', path, { body });
    return { databaseId, jobId };
  }

  async get(job: JobParams): Promise<Job> {
    return this.http.json('GET', jobPath(job));
  }

  /** Of every database, unless one is named. */
  async list(databaseId?: string, query: PageQuery = {}): Promise<JobList> {
    const path = databaseId === undefined ? '/jobs' : `${databasePath(databaseId)}/jobs`;
    return this.http.json('GET', path, { query });
  }

  all(databaseId?: string, query: PageQuery = {}): AsyncGenerator<JobSummary> {
    const list = (page: PageQuery): Promise<JobList> => this.list(databaseId, page);
    return paginate(query, list, (page) => page.Items);
  }

  async cancel(job: JobParams): Promise<Job> {
    return this.http.json('DELETE', jobPath(job));
  }

  /** Resolves with the job when it has succeeded, failed or been cancelled. */
  wait(job: JobParams, { onProgress }: { onProgress?: (job: Job) => void } = {}): Promise<Job> {
    const isFinal = (state: Job): boolean => {
      onProgress?.(state);
      return state.status !== 'queued' && state.status !== 'running';
    };
    return poll(() => this.get(job), isFinal, this.http.signal);
  }

  /** Resolves when the headers have come. The caller reads the body. */
  async downloadOutput(
    job: JobParams,
    name: string,
    { range }: { range?: ByteRange } = {},
  ): Promise<Response> {
    const path = `${jobPath(job)}/outputs/${segment(name)}`;
    return this.http.response('GET', path, { headers: rangeHeader(range) });
  }
}
