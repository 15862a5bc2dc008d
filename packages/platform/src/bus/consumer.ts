import { setTimeout as sleep } from 'node:timers/promises';
import type { Topic } from '@vams/contracts';
import { VamsError } from '../errors.js';
import type { Logger } from '../logger.js';
import { type Bus, deadLetterTopic, type Message, type Subscription } from './bus.js';

const PAUSES_MS = [100, 400];

export interface Consumer<Event> {
  topic: Topic<Event>;
  group: string;
  /** Must be idempotent, since an event can come twice. */
  handle(events: Event[]): Promise<void>;
  /** Rejects while something that `handle` needs is down. */
  checkDependencies(): Promise<unknown>;
}

/**
 * Subscribes to a topic's events. One that keeps failing goes to the dead-letter topic and the
 * rest go on; during an outage, which is no event's fault, they all wait.
 */
export function consume<Event>(
  bus: Bus,
  consumer: Consumer<Event>,
  logger: Logger,
): Promise<Subscription> {
  const { topic, group } = consumer;

  async function attempt(batch: Message[]): Promise<Error | undefined> {
    try {
      await consumer.handle(batch.map(({ value }) => topic.codec.decode(value)));
      return undefined;
    } catch (error) {
      if (error instanceof VamsError && error.kind === 'unavailable') throw error;
      await consumer.checkDependencies();
      return error as Error;
    }
  }

  async function handle(batch: Message[]): Promise<void> {
    let failure = await attempt(batch);
    const [message] = batch;
    if (!failure || !message) return;
    if (batch.length > 1) {
      const half = batch.length >> 1;
      await handle(batch.slice(0, half));
      return handle(batch.slice(half));
    }
    for (const pause of PAUSES_MS) {
      await sleep(pause);
      failure = await attempt(batch);
      if (!failure) return;
    }
    const dead = deadLetterTopic(topic.name);
    const headers = { ...message.headers, group, error: failure.message.slice(0, 1000) };
    await bus.publish([{ ...message, topic: dead, headers: withoutNul(headers) }]);
    logger.error({ err: failure, key: message.key }, `An event kept failing and went to ${dead}`);
  }

  return bus.subscribe({ topic: topic.name, group, handle });
}

function withoutNul(headers: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).map(([name, text]) => [name, text.toWellFormed().replaceAll('\0', '')]),
  );
}
