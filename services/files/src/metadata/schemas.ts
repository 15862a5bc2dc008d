import {
  type Actor,
  AuditStream,
  type CreateSchemaRequest,
  type CreateSchemaResponse,
  type DeleteSchemaRequest,
  type DeleteSchemaResponse,
  type GetSchemaRequest,
  type GetSchemaResponse,
  type ListSchemasRequest,
  type ListSchemasResponse,
  type MetadataSchema,
  MetadataSchemaService,
  type SchemaField,
  type UpdateSchemaRequest,
  type UpdateSchemaResponse,
} from '@vams/contracts';
import {
  auditMessage,
  isUuid,
  type Message,
  readPageToken,
  Serves,
  Store,
  toPage,
  VamsError,
} from '@vams/platform';
import { filterToSql } from '@vams/policy';
import { z } from 'zod';
import type { Tx } from '../assets/asset-rows.js';
import { holdDatabase } from '../databases/database-rows.js';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { GLOBAL } from './rules.js';
import { requireSound } from './schema-check.js';

const SELECT = Prisma.sql`
  SELECT id, database_id AS "databaseId", entity_type AS "entityType", name, enabled, extensions,
    fields, created_by AS "createdBy", created_at AS "createdAt", updated_by AS "updatedBy",
    updated_at AS "updatedAt"
  FROM metadata_schemas`;
const FOR_UPDATE = Prisma.sql`FOR UPDATE`;

const POLICY_COLUMNS = {
  databaseId: { column: 'database_id' },
  metadataSchemaName: { column: 'name' },
  metadataSchemaEntityType: { column: 'entity_type' },
};

@Serves(MetadataSchemaService)
export class Schemas implements MetadataSchemaService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createSchema({ actor, ...schema }: CreateSchemaRequest): Promise<CreateSchemaResponse> {
    return this.store.change(async (tx, emit) => {
      requireSound(schema);
      if (schema.databaseId !== GLOBAL) await holdDatabase(tx, schema.databaseId);
      const authors = { createdBy: actor.userId, updatedBy: actor.userId };
      const data = { ...schema, ...authors, fields: asJson(schema.fields) };
      const { id } = await tx.metadataSchema.create({ data, select: { id: true } });
      emit(audit(actor, 'metadata_schema_created', { id, ...schema }));
      return { id };
    });
  }

  async getSchema(request: GetSchemaRequest): Promise<GetSchemaResponse> {
    return { schema: await findSchema(this.store.prisma, request) };
  }

  async listSchemas(request: ListSchemasRequest): Promise<ListSchemasResponse> {
    const { databaseId, entityType, filter, page } = request;
    const after = readPageToken(page, z.tuple([z.string(), z.uuid()]));
    const { strings, values } = filterToSql(filter, POLICY_COLUMNS);
    const found = await this.store.prisma.$queryRaw<MetadataSchema[]>`
      ${SELECT} WHERE (${Prisma.sql(strings, ...values)})
        ${databaseId ? Prisma.sql`AND database_id = ${databaseId}` : Prisma.empty}
        ${entityType ? Prisma.sql`AND entity_type = ${entityType}` : Prisma.empty}
        ${after ? Prisma.sql`AND (name, id) > (${after[0]}, ${after[1]}::uuid)` : Prisma.empty}
      ORDER BY name, id LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, ({ name, id }) => [name, id]);
    return { schemas: rows, nextToken };
  }

  updateSchema({ actor, id, ...change }: UpdateSchemaRequest): Promise<UpdateSchemaResponse> {
    return this.store.change(async (tx, emit) => {
      const old = await findSchema(tx, { id }, FOR_UPDATE);
      const parts = {
        name: change.name ?? old.name,
        enabled: change.enabled ?? old.enabled,
        extensions: change.extensions?.values ?? old.extensions,
        fields: change.fields.length > 0 ? change.fields : old.fields,
      };
      const schema = { ...old, ...parts };
      requireSound(schema);
      const data = { ...parts, fields: asJson(parts.fields), updatedBy: actor.userId };
      await tx.metadataSchema.updateMany({ where: { id }, data });
      emit(audit(actor, 'metadata_schema_updated', schema));
      return {};
    });
  }

  deleteSchema({ actor, id }: DeleteSchemaRequest): Promise<DeleteSchemaResponse> {
    return this.store.change(async (tx, emit) => {
      const schema = await findSchema(tx, { id }, FOR_UPDATE);
      await tx.metadataSchema.deleteMany({ where: { id } });
      emit(audit(actor, 'metadata_schema_deleted', schema));
      return {};
    });
  }
}

async function findSchema(
  tx: Tx,
  { id, databaseId }: GetSchemaRequest,
  lock = Prisma.empty,
): Promise<MetadataSchema> {
  const [schema] = isUuid(id)
    ? await tx.$queryRaw<MetadataSchema[]>`${SELECT} WHERE id = ${id}::uuid ${lock}`
    : [];
  if (schema && (!databaseId || databaseId === schema.databaseId)) return schema;
  const message = `Metadata schema "${id}" does not exist${databaseId ? ` in "${databaseId}"` : ''}`;
  throw new VamsError('notFound', 'SCHEMA_NOT_FOUND', message);
}

/** Prisma's type for JSON admits plain objects, but no interface. */
function asJson(fields: SchemaField[]): Prisma.InputJsonValue {
  return fields.map((field) => ({ ...field }));
}

function audit(
  actor: Actor,
  type: string,
  { id, databaseId, name, enabled }: Pick<MetadataSchema, 'id' | 'databaseId' | 'name' | 'enabled'>,
): Message {
  const details = { metadataSchemaId: id, databaseId, schemaName: name, enabled };
  return auditMessage({ stream: AuditStream.ACTIONS, actor, type, details });
}
