import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  BucketList,
  CreateDatabase,
  Database,
  DatabaseCreated,
  DatabaseList,
  DatabaseListQuery,
  DatabaseOperation,
  DatabaseParams,
  DatabaseQuery,
  UpdateDatabase,
} from '@vams/api';
import { DatabaseService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { databaseObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { fromCreateDatabase, fromUpdateDatabase, toDatabase } from '../dialects/catalogue.js';
import { BUCKET, operation, toPageRequest } from '../dialects/common.js';
import { Answers } from '../openapi/answers.js';

@Controller()
export class DatabasesController {
  constructor(@Calling(DatabaseService) private readonly databases: DatabaseService) {}

  @Get('buckets')
  @Needs('api', 'GET')
  @Answers('List buckets', BucketList)
  buckets(): BucketList {
    return { Items: [BUCKET] };
  }

  @Post('database')
  @Needs('database', 'POST')
  @Answers('Create a database', DatabaseCreated)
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
  @Answers('List databases', DatabaseList)
  async list(
    @Caller() permit: Permit,
    @Query({ schema: DatabaseListQuery }) query: DatabaseListQuery,
  ): Promise<DatabaseList> {
    const { databases, nextToken } = await this.databases.listDatabases({
      filter: permit.readable('database'),
      assetFilter: permit.readable('asset'),
      page: toPageRequest(query),
      includeDeleted: query.showDeleted,
    });
    return { Items: databases.map(toDatabase), NextToken: nextToken };
  }

  @Get('database/:databaseId')
  @Needs('database', 'GET')
  @Answers('Get a database', Database)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Query({ schema: DatabaseQuery }) { showDeleted }: DatabaseQuery,
  ): Promise<Database> {
    permit.require(databaseObject(databaseId));
    const { database } = await this.databases.getDatabase({
      id: databaseId,
      assetFilter: permit.readable('asset'),
      includeDeleted: showDeleted,
    });
    return toDatabase(database);
  }

  @Put('database/:databaseId')
  @Needs('database', 'PUT')
  @Answers('Update a database', DatabaseOperation)
  async update(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Body({ schema: UpdateDatabase }) body: UpdateDatabase,
  ): Promise<DatabaseOperation> {
    permit.require(databaseObject(databaseId));
    await this.databases.updateDatabase(fromUpdateDatabase(permit.actor, databaseId, body));
    return { ...operation('update', 'Database updated successfully'), databaseId };
  }

  @Delete('database/:databaseId')
  @Needs('database', 'DELETE')
  @Answers('Delete a database that has no active assets', DatabaseOperation)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
  ): Promise<DatabaseOperation> {
    permit.require(databaseObject(databaseId));
    await this.databases.deleteDatabase({ actor: permit.actor, id: databaseId });
    return { ...operation('delete', 'Database deleted successfully'), databaseId };
  }
}
