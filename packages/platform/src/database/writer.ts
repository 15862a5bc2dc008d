import type { Database } from './database.js';
import { type Query, queryOn } from './reader.js';

/** Writes with plain SQL, past Prisma, which copies each value several times. It emits no events. */
export class Writer {
  constructor(private readonly database: Database) {}

  transaction<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    return this.database.transaction((connection) => work(queryOn(connection)));
  }
}
