import type { Message } from '@vams/platform';
import type { KafkaMessage, Message as KafkaRecord } from 'kafkajs';

/** Half of what a broker takes by default, since the topic may not be of our making. */
const REQUEST_BYTES = 500_000;
const RECORD_OVERHEAD_BYTES = 50;

export function toRecord({ key, value, headers }: Message): KafkaRecord {
  return { key, value: Buffer.from(value.buffer, value.byteOffset, value.length), headers };
}

/** Another producer's record may lack a key or a value. */
export function fromRecord(topic: string, { key, value, headers = {} }: KafkaMessage): Message {
  const texts = Object.entries(headers).map(([name, bytes]) => [name, String(bytes ?? '')]);
  return {
    topic,
    key: String(key ?? ''),
    value: value ?? Buffer.alloc(0),
    headers: Object.fromEntries(texts) as Record<string, string>,
  };
}

/** Splits messages into runs that each fit into one request. */
export function* inRequests(messages: readonly Message[]): Generator<Message[]> {
  let run: Message[] = [];
  let bytes = 0;
  for (const message of messages) {
    const text = message.key + JSON.stringify(message.headers);
    const size = message.value.length + Buffer.byteLength(text) + RECORD_OVERHEAD_BYTES;
    if (run.length > 0 && bytes + size > REQUEST_BYTES) {
      yield run;
      [run, bytes] = [[], 0];
    }
    run.push(message);
    bytes += size;
  }
  if (run.length > 0) yield run;
}
