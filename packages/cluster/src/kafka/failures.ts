import { VamsError } from '@vams/platform';

interface KafkaError extends Error {
  type?: string;
  errors?: KafkaError[];
  cause?: KafkaError;
}

/** kafkajs wraps an error once for each layer that gave up on it. */
export function rootCause(error: unknown): KafkaError {
  const inner = (error as KafkaError).cause ?? (error as KafkaError).errors?.[0];
  return inner ? rootCause(inner) : (error as KafkaError);
}

export function reasonOf(error: unknown): string {
  const { name, message } = rootCause(error);
  return name === 'KafkaJSGroupCoordinatorNotFound'
    ? 'no broker coordinates the group. Kafka may be unable to create __consumer_offsets ' +
        '(see its offsets.topic.replication.factor), or this user may not use the group'
    : message;
}

export function kafkaUnavailable(cause: unknown): VamsError {
  const message = `Kafka cannot be used: ${reasonOf(cause)}`;
  return new VamsError('unavailable', 'BUS_UNAVAILABLE', message, { cause });
}
