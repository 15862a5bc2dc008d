import { Injectable } from '@nestjs/common';
import {
  type Asset,
  type AssetRef,
  AssetService,
  type Database,
  DatabaseService,
  type GetJobRequest,
  type Job,
  JobService,
} from '@vams/contracts';
import { Calling } from '@vams/platform';
import type { Action } from '@vams/policy';
import { assetObject, databaseObject, jobObject } from './objects.js';
import type { Permit } from './permit.js';

/** Fetches an object, and gives it out only if the route's action is allowed on it. */
@Injectable()
export class Lookups {
  constructor(
    @Calling(DatabaseService) private readonly databases: DatabaseService,
    @Calling(AssetService) private readonly assets: AssetService,
    @Calling(JobService) private readonly jobs: JobService,
  ) {}

  async database(permit: Permit, id: string): Promise<Database> {
    permit.require(databaseObject(id));
    const assetFilter = permit.readable('asset');
    return (await this.databases.getDatabase({ id, assetFilter })).database;
  }

  /** An archived asset counts as missing, unless it is asked for. */
  async asset(
    permit: Permit,
    { databaseId, assetId }: AssetRef,
    { action, includeArchived = false }: { action?: Action; includeArchived?: boolean } = {},
  ): Promise<Asset> {
    const { asset } = await this.assets.getAsset({
      asset: { databaseId, assetId },
      includeArchived,
    });
    permit.require(assetObject(asset), action);
    return asset;
  }

  async job(permit: Permit, { databaseId, jobId }: GetJobRequest): Promise<Job> {
    const { job } = await this.jobs.getJob({ databaseId, jobId });
    permit.require(jobObject(job));
    return job;
  }
}
