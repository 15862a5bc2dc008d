import type { Database } from '../database/database.js';
import type { Logger } from '../logger.js';
import { Loop } from '../loop.js';
import { gauge } from '../telemetry.js';
import type { Bus, Message } from './bus.js';
import { toColumns, UNNEST_MESSAGES } from './columns.js';

const BATCH_SIZE = 500;
/** Finds what another replica committed and did not live to relay. */
const POLL_MS = 1000;

export interface SqlExecutor {
  $executeRawUnsafe(sql: string, ...values: unknown[]): Promise<number>;
}

export async function addToOutbox(
  transaction: SqlExecutor,
  messages: readonly Message[],
): Promise<void> {
  await transaction.$executeRawUnsafe(
    `INSERT INTO outbox (topic, key, value, headers) SELECT * FROM ${UNNEST_MESSAGES}`,
    ...toColumns(messages),
  );
}

/** Keeps a service's events in its own schema until the bus has them. */
export class Outbox {
  readonly add = addToOutbox;
  readonly #relay: Loop;

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    logger: Logger,
  ) {
    const step = (): Promise<boolean> => this.#relayBatch();
    this.#relay = new Loop({ name: 'Relaying the outbox', logger, restMs: POLL_MS, step });
  }

  start(): void {
    this.#relay.start();
    gauge('vams_outbox_size', 'Events that wait for the bus', () => this.#measure('count(*)'));
    gauge('vams_outbox_age_seconds', 'How long the oldest event has waited for the bus', () =>
      this.#measure('coalesce(extract(epoch FROM now() - min(created_at)), 0)'),
    );
  }

  /** To be called once a transaction that added messages has committed. */
  wake(): void {
    this.#relay.wake();
  }

  stop(): Promise<void> {
    return this.#relay.stop();
  }

  async #measure(aggregate: string): Promise<{ value: number }[]> {
    const sql = `SELECT (${aggregate})::float8 AS value FROM outbox`;
    return (await this.database.pool.query<{ value: number }>(sql)).rows;
  }

  /** The rows go only if the bus took them. One replica relays at a time, to keep their order. */
  #relayBatch(): Promise<boolean> {
    return this.database.transaction(async (connection) => {
      const { rows } = await connection.query<Message>(
        `WITH taken AS (
           DELETE FROM outbox WHERE id IN (
             SELECT id FROM outbox
             WHERE (SELECT pg_try_advisory_xact_lock('outbox'::regclass::oid::bigint))
             ORDER BY id LIMIT ${BATCH_SIZE})
           RETURNING *)
         SELECT topic, key, value, headers FROM taken ORDER BY id`,
      );
      if (rows.length > 0) await this.bus.publish(rows);
      return rows.length > 0;
    });
  }
}
