import type pg from 'pg';
import type { Database } from './database.js';

/** As `Prisma.sql` makes one. */
interface Statement {
  text: string;
  values: unknown[];
}

/** The driver gives a bigint as a string. */
export type Query = <Row>(statement: Statement) => Promise<Row[]>;

/** Reads with plain SQL, past Prisma, whose work for each call and row shows on the hot paths. */
export class Reader {
  readonly query: Query;

  constructor(private readonly database: Database) {
    this.query = queryOn(database.pool);
  }

  /** All the queries see the same state, and run with these settings of PostgreSQL. */
  snapshot<Result>(
    settings: Record<string, string | number>,
    work: (query: Query) => Promise<Result>,
  ): Promise<Result> {
    const begin = [
      'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY',
      ...Object.entries(settings).map(([name, value]) => `SET LOCAL ${name} = '${value}'`),
    ];
    return this.database.transaction((connection) => work(queryOn(connection)), begin.join(';'));
  }
}

function queryOn(connection: pg.Pool | pg.PoolClient): Query {
  return async <Row>({ text, values }: Statement) =>
    (await connection.query(text, values)).rows as Row[];
}
