import type {
  BucketList,
  CreateDatabase,
  Database,
  DatabaseCreated,
  DatabaseList,
  PageQuery,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { databasePath } from '../paths.js';
import { Resource } from './resource.js';

export class Databases extends Resource {
  create(body: z.input<typeof CreateDatabase>): Promise<DatabaseCreated> {
    return this.http.json('POST', '/database', { body });
  }

  async get(databaseId: string): Promise<Database> {
    return this.http.json('GET', databasePath(databaseId));
  }

  list(query: PageQuery = {}): Promise<DatabaseList> {
    return this.http.json('GET', '/database', { query });
  }

  all(query: PageQuery = {}): AsyncGenerator<Database> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }
}

export class Buckets extends Resource {
  list(): Promise<BucketList> {
    return this.http.json('GET', '/buckets');
  }
}
