import { fileURLToPath } from 'node:url';
import { runner } from 'node-pg-migrate';
import pg from 'pg';
import type { Logger } from '../logger.js';

const POOL_SIZE = 10;
const CONNECT_TIMEOUT_MS = 10_000;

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
      // Prisma reads and writes times as if the session were in UTC.
      options: `-c search_path=${schema},public -c timezone=UTC`,
      application_name: `vams-${schema}`,
      max: POOL_SIZE,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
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

  async transaction<Result>(work: (connection: pg.PoolClient) => Promise<Result>): Promise<Result> {
    const connection = await this.pool.connect();
    try {
      await connection.query('BEGIN');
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

  close(): Promise<void> {
    return this.pool.end();
  }
}
