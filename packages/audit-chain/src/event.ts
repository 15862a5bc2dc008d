import { hash } from 'node:crypto';
import { detailsOf, type LineFields, toHead } from './line.js';

/** What the first event of a stream follows. */
export const FIRST_HASH = '0'.repeat(64);

/** A stream up to and including one event. */
export interface Place {
  /** From 1. */
  sequence: number;
  hash: string;
}

export interface ChainedEvent extends LineFields, Place {
  id: string;
  timestamp: string;
  line: string;
  previousHash: string;
}

/** The line stands for all the fields that it is made from. */
export function hashOf(
  previousHash: string,
  { id, timestamp, line }: Pick<ChainedEvent, 'id' | 'timestamp' | 'line'>,
): string {
  return hash('sha256', `${previousHash} ${id} ${timestamp} ${line}`);
}

/** Whether the event is the one that its hash was made from. */
export function isIntact(event: ChainedEvent): boolean {
  return (
    event.line.startsWith(`${toHead(event)} {`) && hashOf(event.previousHash, event) === event.hash
  );
}

/** An event as JSON: in the API, in an export and for a SIEM. */
export function withDetails(
  event: ChainedEvent,
): ChainedEvent & { details: Record<string, unknown> } {
  return { ...event, details: detailsOf(event.line) };
}
