import type pg from 'pg';
import type { Database } from './database.js';

const PLAN_LIFETIME_MS = 2000;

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
  readonly #plannedAt = new WeakMap<pg.PoolClient, number>();

  constructor(private readonly database: Database) {
    this.query = queryOn(database.pool);
  }

  /** For a statement whose text never varies, and that takes longer to plan than to run. */
  prepared(name: string): Query {
    return async <Row>({ text, values }: Statement) => {
      const connection = await this.database.pool.connect();
      try {
        await this.#dropOldPlans(connection);
        return (await connection.query({ name, text, values })).rows as Row[];
      } finally {
        connection.release();
      }
    };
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

  /** A plan that was made for small tables would crawl once an import has filled them. */
  async #dropOldPlans(connection: pg.PoolClient): Promise<void> {
    const now = performance.now();
    if (now - (this.#plannedAt.get(connection) ?? 0) < PLAN_LIFETIME_MS) return;
    this.#plannedAt.set(connection, now);
    await connection.query('DISCARD PLANS');
  }
}

export function queryOn(connection: pg.Pool | pg.PoolClient): Query {
  return async <Row>({ text, values }: Statement) =>
    (await connection.query(text, values)).rows as Row[];
}
