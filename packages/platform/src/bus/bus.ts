import type { Topic } from '@vams/contracts';
import { traceHeaders } from '../telemetry.js';

export interface Message {
  topic: string;
  key: string;
  value: Uint8Array;
  headers: Record<string, string>;
}

export interface Subscriber {
  topic: string;
  /** Each group gets every message, even those from before it first joined; its members share. */
  group: string;
  /** The batch is done with once this resolves. If it rejects, the batch comes again. */
  handle(batch: Message[]): Promise<void>;
}

export interface Subscription {
  /** Waits for the batch under way. */
  stop(): Promise<void>;
}

/** Delivers messages at least once, and those of one key in order. */
export abstract class Bus {
  /** Resolves once the messages are durable. */
  abstract publish(messages: readonly Message[]): Promise<void>;
  abstract subscribe(subscriber: Subscriber): Promise<Subscription>;
}

export function toMessage<Event>(topic: Topic<Event>, event: Event): Message {
  const value = topic.codec.encode(event).finish();
  return { topic: topic.name, key: topic.key(event), value, headers: traceHeaders() };
}

export function deadLetterTopic(topic: string): string {
  return `${topic}.dead`;
}
