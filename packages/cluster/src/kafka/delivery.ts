import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger, Subscriber } from '@vams/platform';
import type { Batch, EachBatchPayload, KafkaMessage } from 'kafkajs';
import type { Connection } from './connection.js';
import { rootCause } from './failures.js';
import { fromRecord } from './records.js';

export const HEARTBEAT_MS = 1000;
/** How long a handler may hold up a rebalance. After that, another member may get its batch too. */
export const REBALANCE_GRACE_MS = 10_000;
const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 5000;

/** An offset alone would also match another message, once its topic has been made anew. */
const identify = ({ offset, timestamp }: KafkaMessage): string => `${offset} ${timestamp}`;

/**
 * Hands a subscriber one batch at a time. A handler goes on when its membership is lost, and what
 * it has handled is skipped if Kafka brings it here again.
 */
export class Delivery {
  readonly #lastHandled = new Map<number, string>();
  readonly #stopping = new AbortController();
  #underWay: Promise<void> | undefined;

  constructor(
    private readonly subscriber: Subscriber,
    private readonly logger: Logger,
  ) {}

  async deliver(payload: EachBatchPayload, connection: Connection): Promise<void> {
    const { batch } = payload;
    for (let retryMs = FIRST_RETRY_MS; ; retryMs = Math.min(retryMs * 2, LAST_RETRY_MS)) {
      await this.#beatWhileHandling(payload);
      const records = this.#unhandled(batch);
      if (records.length === 0) return payload.resolveOffset(batch.lastOffset());
      // Rejects during a rebalance, when nothing new is to begin.
      await payload.heartbeat();
      if (connection.closed || this.#stopping.signal.aborted) return;
      this.#underWay = this.#attempt(batch.partition, records, retryMs).finally(() => {
        this.#underWay = undefined;
      });
    }
  }

  /** Waits for the batch under way. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#underWay;
  }

  #unhandled({ partition, messages }: Batch): KafkaMessage[] {
    const last = this.#lastHandled.get(partition);
    return messages.slice(messages.findIndex((record) => identify(record) === last) + 1);
  }

  async #attempt(partition: number, records: KafkaMessage[], retryMs: number): Promise<void> {
    const { topic, group } = this.subscriber;
    try {
      await this.subscriber.handle(records.map((record) => fromRecord(topic, record)));
      this.#lastHandled.set(partition, identify(records.at(-1)!));
    } catch (err) {
      this.logger.warn({ err }, `Delivering ${topic} to ${group} failed, and will be tried again`);
      await sleep(retryMs, undefined, { signal: this.#stopping.signal }).catch(() => {});
    }
  }

  /** kafkajs sends no heartbeats of its own while a batch is being handled. */
  async #beatWhileHandling(payload: EachBatchPayload): Promise<void> {
    let rebalancingSince: number | undefined;
    while (this.#underWay) {
      const pause = Promise.withResolvers<void>();
      const timer = setTimeout(pause.resolve, HEARTBEAT_MS);
      await Promise.race([this.#underWay, pause.promise]);
      clearTimeout(timer);
      if (this.#underWay === undefined) return;
      try {
        await payload.heartbeat();
      } catch (error) {
        if (rootCause(error).type !== 'REBALANCE_IN_PROGRESS') throw error;
        rebalancingSince ??= Date.now();
        if (Date.now() - rebalancingSince > REBALANCE_GRACE_MS) throw error;
      }
    }
  }
}
