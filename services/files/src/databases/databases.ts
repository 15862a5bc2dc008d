import {
  AuditStream,
  type CreateDatabaseRequest,
  type CreateDatabaseResponse,
  type Database,
  DatabaseService,
  type Filter,
  type GetDatabaseRequest,
  type GetDatabaseResponse,
  type ListDatabasesRequest,
  type ListDatabasesResponse,
} from '@vams/contracts';
import { auditMessage, readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { databaseNotFound } from '../not-found.js';
import { assetVisible, databaseVisible } from '../visibility.js';

@Serves(DatabaseService)
export class Databases implements DatabaseService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createDatabase({ actor, ...database }: CreateDatabaseRequest): Promise<CreateDatabaseResponse> {
    return this.store.change(async (tx, emit) => {
      const data = { ...database, createdBy: actor.userId };
      if ((await tx.database.createMany({ data, skipDuplicates: true })).count === 0) {
        throw new VamsError('invalid', 'DATABASE_EXISTS', `Database "${data.id}" already exists`);
      }
      const details = { databaseId: data.id };
      emit(auditMessage({ stream: AuditStream.ACTIONS, actor, type: 'database_created', details }));
      return {};
    });
  }

  async getDatabase({ id, assetFilter }: GetDatabaseRequest): Promise<GetDatabaseResponse> {
    const [database] = await this.#select(Prisma.sql`id = ${id}`, assetFilter, 1);
    if (!database) throw databaseNotFound(id);
    return { database };
  }

  async listDatabases(request: ListDatabasesRequest): Promise<ListDatabasesResponse> {
    const { filter, assetFilter, page } = request;
    const after = readPageToken(page, z.string()) ?? '';
    const condition = Prisma.sql`id > ${after} AND (${databaseVisible(filter)})`;
    const found = await this.#select(condition, assetFilter, page.size + 1);
    const { rows, nextToken } = toPage(found, page, ({ id }) => id);
    return { databases: rows, nextToken };
  }

  #select(condition: Prisma.Sql, assetFilter: Filter, limit: number): Promise<Database[]> {
    return this.store.prisma.$queryRaw`
      SELECT id, description, allowed_extensions AS "allowedExtensions",
        restrict_metadata_to_schemas AS "restrictMetadataToSchemas", created_at AS "createdAt",
        (SELECT count(*)::int FROM assets
         WHERE database_id = databases.id AND (${assetVisible(assetFilter)})) AS "assetCount"
      FROM databases WHERE ${condition} ORDER BY id LIMIT ${limit}`;
  }
}
