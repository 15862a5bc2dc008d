import { Loop, type Subscriber, type Subscription } from '@vams/platform';
import type { Consumer, ConsumerConfig } from 'kafkajs';
import { OutageLog } from '../outage-log.js';
import type { Brokers } from './brokers.js';
import type { Connection } from './connection.js';
import { Delivery, HEARTBEAT_MS, REBALANCE_GRACE_MS } from './delivery.js';
import { reasonOf } from './failures.js';

const SESSION_MS = 10_000;
const REBALANCE_MS = REBALANCE_GRACE_MS + SESSION_MS;
const JOIN_LIMIT_MS = 3 * REBALANCE_MS;
const LEAVE_LIMIT_MS = 3000;

export const CONSUMER_CONFIG = {
  sessionTimeout: SESSION_MS,
  rebalanceTimeout: REBALANCE_MS,
  heartbeatInterval: HEARTBEAT_MS,
  // Heartbeats and a stop wait for the fetch under way.
  maxWaitTimeInMs: 500,
  allowAutoTopicCreation: false,
  retry: { restartOnFailure: async () => false },
} satisfies Partial<ConsumerConfig>;

/** Keeps a subscriber in its consumer group, joining anew after every failure. */
export class Member implements Subscription {
  /** Why it has not yet joined for the first time. */
  problem: string | undefined;
  readonly #delivery: Delivery;
  readonly #outages: OutageLog;
  readonly #loop: Loop;
  #leave: (() => Promise<void>) | undefined;
  #stopped: Promise<void> | undefined;

  constructor(
    private readonly brokers: Brokers,
    readonly subscriber: Subscriber,
  ) {
    const { logger } = brokers;
    const name = `Reading ${subscriber.topic} as ${subscriber.group}`;
    this.problem = `${name} has not begun yet`;
    this.#delivery = new Delivery(subscriber, logger);
    this.#outages = new OutageLog(name, logger);
    const step = async (): Promise<boolean> => {
      const reason = reasonOf(await this.#takePart());
      if (this.#stopped) return false;
      this.problem &&= `${name} failed: ${reason}`;
      this.#outages.failed(reason);
      return false;
    };
    this.#loop = new Loop({ name, logger, restMs: 500, step }).start();
  }

  stop(): Promise<void> {
    this.#stopped ??= (async () => {
      const ended = this.#loop.stop();
      await this.#delivery.stop();
      await this.#leave?.();
      await ended;
    })();
    return this.#stopped;
  }

  /** One membership, from its connection to the failure that ends it. */
  async #takePart(): Promise<unknown> {
    const connection = this.brokers.connect();
    const groupId = this.brokers.nameOf(this.subscriber.group);
    const consumer = connection.kafka.consumer({ ...CONSUMER_CONFIG, groupId });
    const end = Promise.withResolvers<unknown>();
    consumer.on(consumer.events.CRASH, ({ payload }) => end.resolve(payload.error));
    consumer.on(consumer.events.REQUEST_TIMEOUT, () => end.resolve(new Error('no answer in time')));
    consumer.on(consumer.events.GROUP_JOIN, () => {
      this.problem = undefined;
      this.#outages.worked();
    });
    const joining = connection.within(JOIN_LIMIT_MS, this.#join(consumer, connection));
    joining.catch(end.resolve);
    // Commits the last batch, and spares the others the wait for our session to run out.
    this.#leave = async () => {
      const leaving = joining.then(() => consumer.disconnect());
      await connection.within(LEAVE_LIMIT_MS, leaving).catch(() => {});
      end.resolve(new Error('stopped'));
    };

    const failure = await end.promise;
    this.#leave = undefined;
    connection.close();
    consumer.stop().catch(() => {});
    return failure;
  }

  async #join(consumer: Consumer, connection: Connection): Promise<void> {
    await this.brokers.createTopics(connection);
    await consumer.connect();
    const topic = this.brokers.nameOf(this.subscriber.topic);
    await consumer.subscribe({ topic, fromBeginning: true });
    await consumer.run({
      eachBatchAutoResolve: false,
      eachBatch: (payload) => this.#delivery.deliver(payload, connection),
    });
  }
}
