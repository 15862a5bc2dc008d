import {
  type CreateDatabaseRequest,
  type CreateDatabaseResponse,
  type Database,
  DatabaseService,
  type DeleteDatabaseRequest,
  type DeleteDatabaseResponse,
  type GetDatabaseRequest,
  type GetDatabaseResponse,
  type ListDatabasesRequest,
  type ListDatabasesResponse,
  type UpdateDatabaseRequest,
  type UpdateDatabaseResponse,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { action } from '../assets/action.js';
import type { Tx } from '../assets/asset-rows.js';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { databaseNotFound } from '../not-found.js';
import { assetVisible, databaseVisible } from '../visibility.js';

@Serves(DatabaseService)
export class Databases implements DatabaseService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createDatabase({ actor, ...database }: CreateDatabaseRequest): Promise<CreateDatabaseResponse> {
    const { id } = database;
    const data = { ...database, createdBy: actor.userId, createdAt: new Date(), deletedAt: null };
    return this.store.change(async (tx, emit) => {
      const created = await tx.database.createMany({ data, skipDuplicates: true });
      const revived = await tx.database.updateMany({
        where: { id, deletedAt: { not: null } },
        data,
      });
      if (created.count + revived.count === 0) {
        throw new VamsError('invalid', 'DATABASE_EXISTS', `Database "${id}" already exists`);
      }
      emit(action(actor, 'database_created', { databaseId: id }));
      return {};
    });
  }

  async getDatabase(request: GetDatabaseRequest): Promise<GetDatabaseResponse> {
    const [database] = await this.#select(Prisma.sql`id = ${request.id}`, request, 1);
    if (!database) throw databaseNotFound(request.id);
    return { database };
  }

  async listDatabases(request: ListDatabasesRequest): Promise<ListDatabasesResponse> {
    const { filter, page } = request;
    const after = readPageToken(page, z.string()) ?? '';
    const condition = Prisma.sql`id > ${after} AND (${databaseVisible(filter)})`;
    const found = await this.#select(condition, request, page.size + 1);
    const { rows, nextToken } = toPage(found, page, ({ id }) => id);
    return { databases: rows, nextToken };
  }

  updateDatabase({ actor, id, ...fields }: UpdateDatabaseRequest): Promise<UpdateDatabaseResponse> {
    const changes = { ...fields, allowedExtensions: fields.allowedExtensions?.extensions };
    return this.store.change(async (tx, emit) => {
      // Setting the ID too makes it an update even if nothing else is given.
      await update(tx, id, { id, ...changes });
      emit(action(actor, 'database_updated', { databaseId: id, changes }));
      return {};
    });
  }

  deleteDatabase({ actor, id }: DeleteDatabaseRequest): Promise<DeleteDatabaseResponse> {
    return this.store.change(async (tx, emit) => {
      // First, since it waits for the assets that are being created and bars any more.
      await update(tx, id, { deletedAt: new Date() });
      if (await tx.asset.findFirst({ where: { databaseId: id, archivedAt: null } })) {
        const message = `Database "${id}" contains active assets. Archive or delete them first`;
        throw new VamsError('invalid', 'DATABASE_NOT_EMPTY', message);
      }
      emit(action(actor, 'database_deleted', { databaseId: id }));
      return {};
    });
  }

  async #select(
    condition: Prisma.Sql,
    { assetFilter, includeDeleted = false }: Omit<GetDatabaseRequest, 'id'>,
    limit: number,
  ): Promise<Database[]> {
    const rows = await this.store.prisma.$queryRaw<(Database & { deletedAt: Date | null })[]>`
      SELECT id, description, allowed_extensions AS "allowedExtensions",
        restrict_metadata_to_schemas AS "restrictMetadataToSchemas", created_at AS "createdAt",
        deleted_at AS "deletedAt",
        (SELECT count(*)::int FROM assets
         WHERE database_id = databases.id AND archived_at IS NULL
           AND (${assetVisible(assetFilter)})) AS "assetCount"
      FROM databases WHERE ${condition} AND (deleted_at IS NULL OR ${includeDeleted})
      ORDER BY id LIMIT ${limit}`;
    return rows.map((row) => ({ ...row, deletedAt: row.deletedAt ?? undefined }));
  }
}

async function update(
  tx: Tx,
  id: string,
  data: Prisma.DatabaseUpdateManyMutationInput,
): Promise<void> {
  const { count } = await tx.database.updateMany({ where: { id, deletedAt: null }, data });
  if (count === 0) throw databaseNotFound(id);
}
