import type { Message } from './bus.js';

/** Messages as four parallel arrays, for `unnest(text[], text[], bytea[], jsonb[])`. */
export function toColumns(messages: readonly Message[]): [string[], string[], Buffer[], string[]] {
  return [
    messages.map(({ topic }) => topic),
    messages.map(({ key }) => key),
    messages.map(({ value }) => Buffer.from(value.buffer, value.byteOffset, value.byteLength)),
    messages.map(({ headers }) => JSON.stringify(headers)),
  ];
}

export const UNNEST_MESSAGES = 'unnest($1::text[], $2::text[], $3::bytea[], $4::text[]::jsonb[])';
