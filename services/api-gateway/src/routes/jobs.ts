import { Body, Controller, Delete, Get, Param, Post, Query, Res } from '@nestjs/common';
import {
  DatabaseParams,
  Job,
  JobList,
  JobOutputParams,
  JobParams,
  JobSubmitted,
  MAX_BOM_BYTES,
  PageQuery,
  SubmitJob,
} from '@vams/api';
import { type Asset, AuditStream, JobService } from '@vams/contracts';
import { Calling, VamsError } from '@vams/platform';
import type { FastifyReply } from 'fastify';
import { BuildRecords } from '../access/build-records.js';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import { assetObject, newAssetObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { toPageRequest } from '../dialects/common.js';
import { fromSubmitJob, titleOf, toJob, toJobSummary } from '../dialects/jobs.js';
import { BlobSender } from '../http/blob-sender.js';
import { Answers, AnswersBytes } from '../openapi/answers.js';

const DEFAULT_PAGE_SIZE = 100;
/** Room for the largest BOM or build record in base64. */
const MAX_SUBMISSION_BYTES = MAX_BOM_BYTES * 1.5;

const JOBS = 'database/:databaseId/jobs';

@Controller()
export class JobsController {
  constructor(
    @Calling(JobService) private readonly jobs: JobService,
    private readonly lookups: Lookups,
    private readonly records: BuildRecords,
    private readonly sender: BlobSender,
  ) {}

  @Post(JOBS)
  @Needs('database', 'GET', { maxBodyBytes: MAX_SUBMISSION_BYTES })
  @Answers('Submit a job', JobSubmitted, { status: 202 })
  async submit(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Body({ schema: SubmitJob }) body: SubmitJob,
  ): Promise<JobSubmitted> {
    await this.lookups.database(permit, databaseId);
    if ('assetCreateName' in body && body.assetCreateName !== undefined) {
      const asset = newAssetObject(databaseId, body.assetCreateName, []);
      permit.require(asset, 'PUT');
      permit.require(asset, 'POST');
    }
    const title = titleOf(body, (await this.#namedAsset(permit, databaseId, body))?.name);
    const spec = await fromSubmitJob(body, (from) => this.records.read(permit, databaseId, from));
    return this.jobs.submitJob({ actor: permit.actor, databaseId, spec, title });
  }

  @Get('jobs')
  @Needs('job', 'GET')
  @Answers('List the jobs of every database, newest first', JobList)
  listAll(
    @Caller() permit: Permit,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<JobList> {
    return this.#list(permit, query);
  }

  @Get(JOBS)
  @Needs('job', 'GET')
  @Answers('List jobs, newest first', JobList)
  async list(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<JobList> {
    await this.lookups.database(permit, databaseId);
    return this.#list(permit, query, databaseId);
  }

  @Get(`${JOBS}/:jobId`)
  @Needs('job', 'GET')
  @Answers('Get a job', Job)
  async get(@Caller() permit: Permit, @Param({ schema: JobParams }) ref: JobParams): Promise<Job> {
    return toJob(await this.lookups.job(permit, ref));
  }

  @Delete(`${JOBS}/:jobId`)
  @Needs('job', 'DELETE')
  @Answers('Cancel a job', Job)
  async cancel(
    @Caller() permit: Permit,
    @Param({ schema: JobParams }) ref: JobParams,
  ): Promise<Job> {
    await this.lookups.job(permit, ref);
    return toJob((await this.jobs.cancelJob({ actor: permit.actor, ...ref })).job);
  }

  @Get(`${JOBS}/:jobId/outputs/:name`)
  @Needs('job', 'GET')
  @AnswersBytes('Stream an output of a job')
  async output(
    @Caller() permit: Permit,
    @Param({ schema: JobOutputParams }) { name, ...ref }: JobOutputParams,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { result, outputsExpireAt } = await this.lookups.job(permit, ref);
    const output = result?.outputs.find((each) => each.name === name);
    if (!output) {
      const message = `Job "${ref.jobId}" has no output "${name}"`;
      throw new VamsError('notFound', 'OUTPUT_NOT_FOUND', message);
    }
    if (name !== result?.build?.record && outputsExpireAt && outputsExpireAt < new Date()) {
      const message = `The outputs of this job were kept until ${outputsExpireAt.toISOString()}`;
      throw new VamsError('gone', 'OUTPUT_EXPIRED', message);
    }
    permit.audit(AuditStream.FILE_DOWNLOAD, { ...ref, filePath: name });
    await this.sender.send(output, reply);
  }

  async #list(permit: Permit, query: PageQuery, databaseId?: string): Promise<JobList> {
    const { jobs, nextToken } = await this.jobs.listJobs({
      databaseId,
      filter: permit.readable('job'),
      page: toPageRequest(query, DEFAULT_PAGE_SIZE),
    });
    return { Items: jobs.map(toJobSummary), NextToken: nextToken };
  }

  /** The asset that a job reads or adds files to, if the caller may do so. */
  async #namedAsset(
    permit: Permit,
    databaseId: string,
    body: SubmitJob,
  ): Promise<Asset | undefined> {
    if (body.type === 'glb-combine') {
      return this.lookups.asset(permit, { databaseId, assetId: body.assetId });
    }
    if (body.type !== 'preview' && body.type !== 'rebuild') return undefined;
    const assetId = body.type === 'preview' ? body.assetId : body.updateAssetId;
    if (assetId === undefined) return undefined;
    const asset = await this.lookups.asset(permit, { databaseId, assetId });
    permit.require(assetObject(asset), 'POST');
    return asset;
  }
}
