import { randomUUID } from 'node:crypto';
import { deadLetterTopic, type Message } from '@vams/platform';
import type { Consumer } from 'kafkajs';
import type { Brokers } from './brokers.js';
import { kafkaUnavailable } from './failures.js';
import { CONSUMER_CONFIG } from './member.js';
import { fromRecord } from './records.js';

const READ_LIMIT_MS = 120_000;

/** A message as it was in its own topic, and how it came to be set aside. */
export interface DeadLetter extends Message {
  group: string;
  error: string;
  setAsideAt: Date;
}

/** The offset that follows a partition's last message. */
export interface PartitionEnd {
  partition: number;
  offset: string;
}

/** Reads a topic's dead letters up to the given ends, in a group that leaves no trace. */
export async function readDeadLetters(
  brokers: Brokers,
  topic: string,
  ends: PartitionEnd[],
): Promise<DeadLetter[]> {
  if (ends.length === 0) return [];
  const connection = brokers.connect();
  const groupId = brokers.nameOf(`vams.dead-letters.${randomUUID()}`);
  const consumer = connection.kafka.consumer({ ...CONSUMER_CONFIG, groupId });
  consumer.on(consumer.events.CRASH, ({ payload }) => connection.close(payload.error));
  try {
    return await connection.within(READ_LIMIT_MS, read(consumer, brokers, topic, ends));
  } catch (error) {
    throw kafkaUnavailable(error);
  } finally {
    connection.close();
    consumer.stop().catch(() => {});
  }
}

async function read(
  consumer: Consumer,
  brokers: Brokers,
  topic: string,
  ends: PartitionEnd[],
): Promise<DeadLetter[]> {
  const letters: DeadLetter[] = [];
  const unfinished = new Map(ends.map(({ partition, offset }) => [partition, Number(offset)]));
  const finished = Promise.withResolvers<void>();
  await consumer.connect();
  await consumer.subscribe({ topic: brokers.nameOf(deadLetterTopic(topic)), fromBeginning: true });
  await consumer.run({
    autoCommit: false,
    eachBatch: async ({ batch }) => {
      const end = unfinished.get(batch.partition) ?? 0;
      for (const record of batch.messages.filter(({ offset }) => Number(offset) < end)) {
        const message = fromRecord(topic, record);
        const { group = '', error = '', ...headers } = message.headers;
        const setAsideAt = new Date(Number(record.timestamp));
        letters.push({ ...message, headers, group, error, setAsideAt });
      }
      if (Number(batch.lastOffset()) + 1 >= end) unfinished.delete(batch.partition);
      if (unfinished.size === 0) finished.resolve();
    },
  });
  await finished.promise;
  await consumer.disconnect();
  return letters;
}
