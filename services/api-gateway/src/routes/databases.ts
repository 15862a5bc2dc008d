import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import {
  type BucketList,
  CreateDatabase,
  type Database,
  type DatabaseCreated,
  type DatabaseList,
  DatabaseParams,
  PageQuery,
} from '@vams/api';
import { DatabaseService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import { databaseObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { fromCreateDatabase, toDatabase } from '../dialects/catalogue.js';
import { BUCKET, toPageRequest } from '../dialects/common.js';

@Controller()
export class DatabasesController {
  constructor(
    @Calling(DatabaseService) private readonly databases: DatabaseService,
    private readonly lookups: Lookups,
  ) {}

  @Get('buckets')
  @Needs('api', 'GET')
  buckets(): BucketList {
    return { Items: [BUCKET] };
  }

  @Post('database')
  @HttpCode(200)
  @Needs('database', 'POST')
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateDatabase }) body: CreateDatabase,
  ): Promise<DatabaseCreated> {
    permit.require(databaseObject(body.databaseId));
    await this.databases.createDatabase(fromCreateDatabase(permit.actor, body));
    return { databaseId: body.databaseId, message: 'Database created successfully' };
  }

  @Get('database')
  @Needs('database', 'GET')
  async list(
    @Caller() permit: Permit,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<DatabaseList> {
    const { databases, nextToken } = await this.databases.listDatabases({
      filter: permit.readable('database'),
      assetFilter: permit.readable('asset'),
      page: toPageRequest(query),
    });
    return { Items: databases.map(toDatabase), NextToken: nextToken };
  }

  @Get('database/:databaseId')
  @Needs('database', 'GET')
  async get(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
  ): Promise<Database> {
    return toDatabase(await this.lookups.database(permit, databaseId));
  }
}
