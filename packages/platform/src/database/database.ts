import { readdir } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { runner } from 'node-pg-migrate';
import pg from 'pg';
import { hasCode } from '../errors.js';
import type { Logger } from '../logger.js';

const POOL_SIZE = 10;
const CONNECT_TIMEOUT_MS = 10_000;
const UNDEFINED_TABLE = '42P01';

/** One schema of the PostgreSQL database. Names in SQL resolve to it and no other service's. */
export class Database {
  readonly pool: pg.Pool;

  constructor(
    url: string,
    readonly schema: string,
    logger: Logger,
  ) {
    this.pool = new pg.Pool({
      connectionString: url,
      // Prisma reads and writes times as if the session were in UTC. Compiling a query takes
      // longer than any of ours runs.
      options: `-c search_path=${schema},public -c timezone=UTC -c jit=off`,
      // A replica that vanishes in mid-transaction must not keep its locks.
      idle_in_transaction_session_timeout: 90_000,
      application_name: `vams-${schema}`,
      max: POOL_SIZE,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    });
    // Unheard, the error of a broken connection would end the process. The pool replaces it.
    this.pool.on('connect', (connection) => connection.on('error', () => {}));
    this.pool.on('error', (error) => logger.debug({ err: error }, 'A database connection broke'));
  }

  /** Applies the SQL files of a folder that have not been applied, noting them in `ledger`. */
  async migrate(folder: URL, ledger = 'migrations'): Promise<void> {
    const connection = await this.pool.connect();
    try {
      await runner({
        dbClient: connection,
        dir: fileURLToPath(folder),
        direction: 'up',
        schema: [this.schema, 'public'],
        createSchema: true,
        migrationsTable: ledger,
        singleTransaction: true,
        advisoryLockMode: 'wait',
        log: () => {},
      });
    } finally {
      connection.release(true);
    }
  }

  async isMigrated(folder: URL, ledger = 'migrations'): Promise<boolean> {
    try {
      const sql = `SELECT name FROM ${this.schema}.${ledger}`;
      const { rows } = await this.pool.query<{ name: string }>(sql);
      const applied = new Set(rows.map(({ name }) => `${name}.sql`));
      return (await readdir(folder)).every((file) => applied.has(file));
    } catch (error) {
      if (hasCode(error, UNDEFINED_TABLE)) return false;
      throw error;
    }
  }

  async transaction<Result>(
    work: (connection: pg.PoolClient) => Promise<Result>,
    begin = 'BEGIN',
  ): Promise<Result> {
    const connection = await this.pool.connect();
    try {
      await connection.query(begin);
      const result = await work(connection);
      await connection.query('COMMIT');
      connection.release();
      return result;
    } catch (error) {
      // Closing the connection rolls back, even where the server no longer answers.
      connection.release(true);
      throw error;
    }
  }

  async ping(): Promise<void> {
    await this.pool.query('SELECT 1');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
