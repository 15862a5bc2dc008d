import { Database } from '../database/database.js';
import type { Logger } from '../logger.js';
import { Loop } from '../loop.js';
import { Bus, type Message, type Subscriber, type Subscription } from './bus.js';
import { toColumns, UNNEST_MESSAGES } from './columns.js';

const BATCH_SIZE = 1000;
const POLL_MS = 5000;
const PRUNE_MS = 10 * 60_000;

/** A log of messages in PostgreSQL with a cursor for each group, for use by one process. */
export class PostgresBus extends Bus {
  readonly #members = new Map<Loop, string>();
  readonly #busyGroups = new Set<string>();
  readonly #pruning: Loop;

  private constructor(
    private readonly database: Database,
    private readonly logger: Logger,
  ) {
    super();
    const step = (): Promise<boolean> => this.#prune();
    this.#pruning = new Loop({ name: 'Pruning the bus', logger, restMs: PRUNE_MS, step }).start();
  }

  static async open(url: string, logger: Logger): Promise<PostgresBus> {
    const database = new Database(url, 'bus', logger);
    await database.migrate(new URL('../../migrations/bus', import.meta.url));
    return new PostgresBus(database, logger);
  }

  async publish(messages: readonly Message[]): Promise<void> {
    // The lock makes positions commit in order, so that no cursor passes an uncommitted message.
    await this.database.pool.query(
      `WITH turn AS MATERIALIZED (SELECT pg_advisory_xact_lock('messages'::regclass::oid::bigint))
       INSERT INTO messages (topic, key, value, headers)
       SELECT message.* FROM turn, ${UNNEST_MESSAGES} AS message`,
      toColumns(messages),
    );
    const topics = new Set(messages.map(({ topic }) => topic));
    for (const [member, topic] of this.#members) if (topics.has(topic)) member.wake();
  }

  async subscribe(subscriber: Subscriber): Promise<Subscription> {
    const { topic, group } = subscriber;
    await this.database.pool.query(
      'INSERT INTO cursors (topic, group_name) VALUES ($1, $2) ON CONFLICT DO NOTHING',
      [topic, group],
    );
    const member = new Loop({
      name: `Delivering ${topic} to ${group}`,
      logger: this.logger,
      restMs: POLL_MS,
      step: () => this.#deliverInTurn(subscriber),
    });
    this.#members.set(member.start(), topic);
    return {
      stop: async () => {
        this.#members.delete(member);
        await member.stop();
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.#pruning, ...this.#members.keys()].map((loop) => loop.stop()));
    await this.database.close();
  }

  async #deliverInTurn(subscriber: Subscriber): Promise<boolean> {
    const turn = `${subscriber.topic} ${subscriber.group}`;
    if (this.#busyGroups.has(turn)) return false;
    this.#busyGroups.add(turn);
    try {
      return await this.#deliver(subscriber);
    } finally {
      this.#busyGroups.delete(turn);
    }
  }

  async #deliver(subscriber: Subscriber): Promise<boolean> {
    const cursor = [subscriber.topic, subscriber.group];
    const { rows } = await this.database.pool.query<Message & { position: string }>(
      `SELECT position, topic, key, value, headers FROM messages
       WHERE topic = $1
         AND position > (SELECT position FROM cursors WHERE topic = $1 AND group_name = $2)
       ORDER BY position LIMIT ${BATCH_SIZE}`,
      cursor,
    );
    const last = rows.at(-1);
    if (!last) return false;
    await subscriber.handle(rows.map(({ position: _position, ...message }) => message));
    await this.database.pool.query(
      'UPDATE cursors SET position = $3 WHERE topic = $1 AND group_name = $2',
      [...cursor, last.position],
    );
    return true;
  }

  /** A topic that no group reads, such as one of dead letters, keeps its messages. */
  async #prune(): Promise<boolean> {
    await this.database.pool.query(
      `DELETE FROM messages
       USING (SELECT topic, min(position) AS position FROM cursors GROUP BY topic) AS slowest
       WHERE messages.topic = slowest.topic AND messages.position <= slowest.position
         AND published_at < now() - interval '1 hour'`,
    );
    return false;
  }
}
