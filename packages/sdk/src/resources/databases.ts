import type {
  BucketList,
  CreateDatabase,
  Database,
  DatabaseCreated,
  DatabaseList,
  DatabaseListQuery,
  DatabaseOperation,
  DatabaseQuery,
  UpdateDatabase,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { databasePath } from '../paths.js';
import { Resource } from './resource.js';

export class Databases extends Resource {
  create(body: z.input<typeof CreateDatabase>): Promise<DatabaseCreated> {
    return this.http.json('POST', '/database', { body });
  }

  async get(databaseId: string, query: Partial<DatabaseQuery> = {}): Promise<Database> {
    return this.http.json('GET', databasePath(databaseId), { query });
  }

  list(query: Partial<DatabaseListQuery> = {}): Promise<DatabaseList> {
    return this.http.json('GET', '/database', { query });
  }

  all(query: Partial<DatabaseListQuery> = {}): AsyncGenerator<Database> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  async update(databaseId: string, body: UpdateDatabase): Promise<DatabaseOperation> {
    return this.http.json('PUT', databasePath(databaseId), { body });
  }

  async delete(databaseId: string): Promise<DatabaseOperation> {
    return this.http.json('DELETE', databasePath(databaseId), { idempotent: false });
  }
}

export class Buckets extends Resource {
  list(): Promise<BucketList> {
    return this.http.json('GET', '/buckets');
  }
}
