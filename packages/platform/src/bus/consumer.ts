import { setTimeout as sleep } from 'node:timers/promises';
import { SpanKind } from '@opentelemetry/api';
import type { Topic } from '@vams/contracts';
import { toVamsError } from '../errors.js';
import type { Logger } from '../logger.js';
import { during, startSpan } from '../telemetry.js';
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
      if (toVamsError(error).kind === 'unavailable') throw error;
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

  /** A batch belongs to many traces, so each event gets a span in its own. */
  async function handleTraced(batch: Message[]): Promise<void> {
    const attributes = {
      'messaging.destination.name': topic.name,
      'messaging.consumer.group.name': group,
    };
    const spans = batch.map(({ headers: parent }) =>
      startSpan(`process ${topic.name}`, { kind: SpanKind.CONSUMER, attributes, parent }),
    );
    const [only, another] = spans;
    try {
      await (only && !another ? during(only, () => handle(batch)) : handle(batch));
    } finally {
      for (const span of spans) span.end();
    }
  }

  return bus.subscribe({ topic: topic.name, group, handle: handleTraced });
}

function withoutNul(headers: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).map(([name, text]) => [name, text.toWellFormed().replaceAll('\0', '')]),
  );
}
