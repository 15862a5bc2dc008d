import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import {
  AssetParams,
  BuildChanges,
  BuildKeyQuery,
  type BuildSource,
  CheckRecord,
  DatabaseParams,
  JobParams,
  MAX_BUILD_RECORD_BYTES,
} from '@vams/api';
import { BuildService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { BuildRecords } from '../access/build-records.js';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { toBuildChanges } from '../dialects/builds.js';
import { Answers } from '../openapi/answers.js';

@Controller('database/:databaseId')
export class BuildsController {
  constructor(
    @Calling(BuildService) private readonly builds: BuildService,
    private readonly lookups: Lookups,
    private readonly records: BuildRecords,
  ) {}

  @Get('jobs/:jobId/build-changes')
  @Needs('job', 'GET')
  @Answers('Say which parts have changed since a job built its model', BuildChanges)
  ofJob(
    @Caller() permit: Permit,
    @Param({ schema: JobParams }) { databaseId, jobId }: JobParams,
  ): Promise<BuildChanges> {
    return this.#check(permit, databaseId, { jobId });
  }

  @Get('assets/:assetId/build-changes')
  @Needs('asset', 'GET')
  @Answers('Say which parts have changed since the model in an asset was built', BuildChanges)
  ofAsset(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) { databaseId, assetId }: AssetParams,
    @Query({ schema: BuildKeyQuery }) { key }: BuildKeyQuery,
  ): Promise<BuildChanges> {
    return this.#check(permit, databaseId, { assetId, key });
  }

  @Post('build-changes')
  @Needs('database', 'GET', { maxBodyBytes: MAX_BUILD_RECORD_BYTES * 1.5 })
  @Answers('Say which parts have changed since a build record was made', BuildChanges)
  async ofRecord(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Body({ schema: CheckRecord }) body: CheckRecord,
  ): Promise<BuildChanges> {
    await this.lookups.database(permit, databaseId);
    return this.#check(permit, databaseId, body);
  }

  async #check(permit: Permit, databaseId: string, source: BuildSource): Promise<BuildChanges> {
    const record = await this.records.read(permit, databaseId, source);
    const filter = permit.readable('asset');
    return toBuildChanges(await this.builds.checkBuild({ record, filter }));
  }
}
