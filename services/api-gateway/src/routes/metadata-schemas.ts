import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  CreateMetadataSchema,
  DeleteMetadataSchema,
  MetadataSchema,
  MetadataSchemaChanged,
  MetadataSchemaList,
  MetadataSchemaParams,
  MetadataSchemaQuery,
  UpdateMetadataSchema,
} from '@vams/api';
import { type MetadataSchema as Schema, MetadataSchemaService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { metadataSchemaObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { toPageRequest } from '../dialects/common.js';
import {
  fromCreateSchema,
  fromUpdateSchema,
  schemaChanged,
  toMetadataSchema,
} from '../dialects/metadata-schemas.js';
import { Answers } from '../openapi/answers.js';

/** Lower than that of other lists, because one schema can be large. */
const MAX_PAGE_SIZE = 200;

const ONE_SCHEMA = 'database/:databaseId/metadataSchema/:metadataSchemaId';

@Controller()
export class MetadataSchemasController {
  constructor(@Calling(MetadataSchemaService) private readonly schemas: MetadataSchemaService) {}

  @Get('metadataschema')
  @Needs('metadataSchema', 'GET')
  @Answers('List metadata schemas', MetadataSchemaList)
  async list(
    @Caller() permit: Permit,
    @Query({ schema: MetadataSchemaQuery }) query: MetadataSchemaQuery,
  ): Promise<MetadataSchemaList> {
    const { size, token } = toPageRequest(query);
    const { schemas, nextToken } = await this.schemas.listSchemas({
      databaseId: query.databaseId,
      entityType: query.metadataEntityType,
      filter: permit.readable('metadataSchema'),
      page: { size: Math.min(size, MAX_PAGE_SIZE), token },
    });
    return { Items: schemas.map(toMetadataSchema), NextToken: nextToken, message: 'Success' };
  }

  @Get(ONE_SCHEMA)
  @Needs('metadataSchema', 'GET')
  @Answers('Get a metadata schema', MetadataSchema)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: MetadataSchemaParams }) params: MetadataSchemaParams,
  ): Promise<MetadataSchema> {
    return toMetadataSchema(await this.#schema(permit, params.metadataSchemaId, params.databaseId));
  }

  @Post('metadataschema')
  @Needs('metadataSchema', 'POST')
  @Answers('Create a metadata schema', MetadataSchemaChanged)
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateMetadataSchema }) body: CreateMetadataSchema,
  ): Promise<MetadataSchemaChanged> {
    const request = fromCreateSchema(permit.actor, body);
    permit.require(metadataSchemaObject(request.databaseId, request.name, request.entityType));
    return schemaChanged('create', (await this.schemas.createSchema(request)).id);
  }

  @Put('metadataschema')
  @Needs('metadataSchema', 'POST')
  @Answers('Change a metadata schema', MetadataSchemaChanged)
  async update(
    @Caller() permit: Permit,
    @Body({ schema: UpdateMetadataSchema }) body: UpdateMetadataSchema,
  ): Promise<MetadataSchemaChanged> {
    const { id, databaseId, entityType } = await this.#schema(permit, body.metadataSchemaId);
    if (body.schemaName)
      permit.require(metadataSchemaObject(databaseId, body.schemaName, entityType));
    await this.schemas.updateSchema(fromUpdateSchema(permit.actor, body));
    return schemaChanged('update', id);
  }

  @Delete(ONE_SCHEMA)
  @Needs('metadataSchema', 'DELETE')
  @Answers('Delete a metadata schema', MetadataSchemaChanged)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: MetadataSchemaParams }) params: MetadataSchemaParams,
    @Body({ schema: DeleteMetadataSchema }) _confirmation: DeleteMetadataSchema,
  ): Promise<MetadataSchemaChanged> {
    const { id } = await this.#schema(permit, params.metadataSchemaId, params.databaseId);
    await this.schemas.deleteSchema({ actor: permit.actor, id });
    return schemaChanged('delete', id);
  }

  async #schema(permit: Permit, id: string, databaseId?: string): Promise<Schema> {
    const { schema } = await this.schemas.getSchema({ id, databaseId });
    permit.require({
      ...metadataSchemaObject(schema.databaseId, schema.name, schema.entityType),
      id,
    });
    return schema;
  }
}
