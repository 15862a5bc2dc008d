import { once } from 'node:events';
import { Cache, type Logger, type Settings } from '@vams/platform';
import { Redis } from 'ioredis';
import { z } from 'zod';
import { OutageLog } from '../outage-log.js';

/** A miss costs less than a longer wait. */
const COMMAND_LIMIT_MS = 250;

const SETTINGS = {
  VAMS_REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'expected a redis:// or rediss:// URL' }),
};

export class RedisCache extends Cache {
  readonly #redis: Redis;
  readonly #outages: OutageLog;
  readonly #firstConnection: Promise<unknown>;

  constructor(settings: Settings, logger: Logger) {
    super();
    this.#outages = new OutageLog('The Redis cache', logger);
    this.#redis = new Redis(settings.read(SETTINGS).VAMS_REDIS_URL, {
      keyPrefix: 'vams:',
      commandTimeout: COMMAND_LIMIT_MS,
      // A silent server loses its connection, and without one, commands fail at once.
      socketTimeout: 1000,
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      connectTimeout: 3000,
      disconnectTimeout: COMMAND_LIMIT_MS,
      retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
      // After a failover, the address may lead to the new primary.
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    });
    // The message alone: the error of a refused sign-in holds the password.
    this.#redis.on('error', ({ message }: Error) => this.#outages.failed(message));
    const signal = AbortSignal.timeout(COMMAND_LIMIT_MS);
    this.#firstConnection = once(this.#redis, 'ready', { signal }).catch(() => {});
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.#try(() => this.#redis.get(key))) ?? undefined;
  }

  async set(key: string, value: string, lifetimeMs: number): Promise<void> {
    await this.#try(() => this.#redis.set(key, value, 'PX', Math.ceil(lifetimeMs)));
  }

  async add(key: string, amount: number, lifetimeMs: number): Promise<number> {
    const replies = await this.#try(() =>
      this.#redis.multi().incrby(key, amount).pexpire(key, Math.ceil(lifetimeMs)).exec(),
    );
    return Number(replies?.[0]?.[1] ?? 0);
  }

  async close(): Promise<void> {
    this.#redis.disconnect();
  }

  async #try<Result>(command: () => Promise<Result>): Promise<Result | undefined> {
    await this.#firstConnection;
    try {
      const result = await command();
      this.#outages.worked();
      return result;
    } catch (error) {
      this.#outages.failed(
        this.#redis.status === 'ready' ? (error as Error).message : 'no connection',
      );
      return undefined;
    }
  }
}
