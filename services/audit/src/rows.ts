import type { ChainedEvent, Checkpoint } from '@vams/audit-chain';
import { AuditStream, toWord } from '@vams/contracts';
import { type Checkpoint as CheckpointRow, Prisma } from './generated/client.js';

/** Not read from a table, from which a stream could be taken or to which one could be added. */
export const STREAMS: string[] = Object.values(AuditStream)
  .filter((stream) => stream !== AuditStream.UNSPECIFIED)
  .map((stream) => toWord(AuditStream, stream));

export const EVENT_COLUMNS = Prisma.sql`
  stream, sequence::float8 AS position, id, time, user_id, roles, mfa, type, granted, line,
  encode(previous_hash, 'hex') AS previous_hex, encode(hash, 'hex') AS hex`;

export interface EventRow {
  stream: string;
  position: number;
  id: string;
  time: Date;
  user_id: string;
  roles: string[];
  mfa: boolean;
  type: string | null;
  granted: boolean | null;
  line: string;
  previous_hex: string;
  hex: string;
}

export function toEvent(row: EventRow): ChainedEvent {
  return {
    stream: row.stream,
    sequence: row.position,
    id: row.id,
    timestamp: row.time.toISOString(),
    user: row.user_id,
    roles: row.roles,
    mfaEnabled: row.mfa,
    type: row.type ?? undefined,
    granted: row.granted ?? undefined,
    line: row.line,
    previousHash: row.previous_hex,
    hash: row.hex,
  };
}

export function toCheckpoint(row: CheckpointRow): Checkpoint {
  const { stream, sequence, hash, time, expiry, signature } = row;
  const timestamp = time.toISOString();
  return { stream, sequence: Number(sequence), hash, timestamp, expiry, signature };
}

export function toCheckpointRow({ sequence, timestamp, ...rest }: Checkpoint): CheckpointRow {
  return { ...rest, sequence: BigInt(sequence), time: new Date(timestamp) };
}
