import type { Place } from '@vams/audit-chain';
import {
  AUDIT_EVENTS,
  type AuditEvent,
  type AuditEvents,
  AuditStream,
  toWord,
} from '@vams/contracts';
import { Consumes, type EventHandler, type Query, Writer } from '@vams/platform';
import { OwnLinks } from '../chain/own-links.js';
import { Prisma } from '../generated/client.js';
import { RowsToAdd } from './rows-to-add.js';

const EVENTS_AT_A_TIME = 1000;

type Head = Place & { stream: string };

@Consumes(AUDIT_EVENTS)
export class AuditRecorder implements EventHandler<AuditEvents> {
  constructor(
    private readonly writer: Writer,
    private readonly links: OwnLinks,
  ) {}

  async handle(messages: AuditEvents[]): Promise<void> {
    const all = messages.flatMap(({ events }) => events);
    for (let at = 0; at < all.length; at += EVENTS_AT_A_TIME) {
      const events = all.slice(at, at + EVENTS_AT_A_TIME);
      const moves = await this.writer.transaction((query) => append(query, events));
      for (const [from, to] of moves) this.links.add(from.hash, to.hash);
    }
  }
}

/** Gives each head that moved, before and after. */
async function append(query: Query, events: AuditEvent[]): Promise<[Head, Head][]> {
  const streams = new Map<string, AuditEvent[]>();
  for (const [stream, own] of Map.groupBy(events, (event) => event.stream)) {
    streams.set(toWord(AuditStream, stream), own);
  }
  // Always in one order, so that replicas cannot deadlock.
  const heads = await query<Head>(Prisma.sql`
    SELECT stream, sequence::float8, hash FROM heads WHERE stream = ANY(${[...streams.keys()]})
    ORDER BY stream FOR UPDATE`);
  if (heads.length < streams.size) throw new Error('The head of an audit stream is missing');
  // Only now, under the locks, can no other replica be recording the same events.
  const seen = await recordedIds(query, events);

  const rows = new RowsToAdd();
  const moves: [Head, Head][] = [];
  for (const before of heads) {
    const head = { ...before };
    for (const event of streams.get(head.stream)!) {
      if (!seen.has(event.id)) rows.add(head, event);
      seen.add(event.id);
    }
    if (head.sequence > before.sequence) moves.push([before, head]);
  }
  if (moves.length === 0) return [];
  await query(rows.toInsert());
  await query(Prisma.sql`
    UPDATE heads SET sequence = moved.sequence, hash = moved.hash
    FROM json_populate_recordset(NULL::heads, ${JSON.stringify(moves.map(([, to]) => to))}) AS moved
    WHERE heads.stream = moved.stream`);
  return moves;
}

/** An event that comes again has the same time, and a busy batch has fewer times than events. */
async function recordedIds(query: Query, events: AuditEvent[]): Promise<Set<string>> {
  const times = [...new Set(events.map(({ time }) => time.getTime()))];
  const [found] = await query<{ ids: string | null }>(Prisma.sql`
    SELECT string_agg(id::text, ' ') AS ids FROM events
    WHERE time = ANY(ARRAY(
      SELECT timestamptz 'epoch' + ms * interval '1 millisecond'
      FROM unnest(${`{${times.join()}}`}::bigint[]) AS ms))`);
  return new Set(found?.ids?.split(' '));
}
