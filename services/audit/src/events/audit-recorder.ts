import { hashOf, type Place, toLine } from '@vams/audit-chain';
import {
  AUDIT_EVENTS,
  type AuditEvent,
  type AuditEvents,
  AuditStream,
  toWord,
} from '@vams/contracts';
import { Consumes, type EventHandler, Store, type Transaction } from '@vams/platform';
import { OwnLinks } from '../chain/own-links.js';
import type { PrismaClient } from '../generated/client.js';

const EVENTS_AT_A_TIME = 2000;

type Head = Place & { stream: string };

@Consumes(AUDIT_EVENTS)
export class AuditRecorder implements EventHandler<AuditEvents> {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly links: OwnLinks,
  ) {}

  async handle(messages: AuditEvents[]): Promise<void> {
    const all = messages.flatMap(({ events }) => events);
    for (let at = 0; at < all.length; at += EVENTS_AT_A_TIME) {
      const events = all.slice(at, at + EVENTS_AT_A_TIME);
      const moves = await this.store.change((tx) => append(tx, events));
      for (const [from, to] of moves) this.links.add(from.hash, to.hash);
    }
  }
}

/** Gives each head that moved, before and after. */
async function append(
  tx: Transaction<PrismaClient>,
  events: AuditEvent[],
): Promise<[Head, Head][]> {
  const streams = new Map(
    [...Map.groupBy(events, ({ stream }) => stream)].map(([stream, own]) => [
      toWord(AuditStream, stream) as string,
      own,
    ]),
  );
  // Always in one order, so that replicas cannot deadlock.
  const heads = await tx.$queryRaw<Head[]>`
    SELECT stream, sequence::float8, hash FROM heads WHERE stream = ANY(${[...streams.keys()]})
    ORDER BY stream FOR UPDATE`;
  if (heads.length < streams.size) throw new Error('The head of an audit stream is missing');
  // Only now, under the locks, can no other replica be recording the same events.
  const seen = await recordedIds(tx, events);

  const rows: object[] = [];
  const moves: [Head, Head][] = [];
  for (const before of heads) {
    const head = { ...before };
    for (const event of streams.get(head.stream)!) {
      if (seen.has(event.id)) continue;
      seen.add(event.id);
      rows.push(extend(head, event));
    }
    if (head.sequence > before.sequence) moves.push([before, head]);
  }
  if (rows.length === 0) return [];
  // One parameter for the whole batch; binding each value costs several times as much.
  await tx.$executeRaw`
    WITH moved AS (
      UPDATE heads SET sequence = moved.sequence, hash = moved.hash
      FROM json_populate_recordset(
        NULL::heads, ${JSON.stringify(moves.map(([, head]) => head))}::text::json) AS moved
      WHERE heads.stream = moved.stream)
    INSERT INTO events
    SELECT * FROM json_populate_recordset(NULL::events, ${JSON.stringify(rows)}::text::json)`;
  return moves;
}

/** An event that comes again has the same time, and a busy batch has fewer times than events. */
async function recordedIds(
  tx: Transaction<PrismaClient>,
  events: AuditEvent[],
): Promise<Set<string>> {
  const times = [...new Set(events.map(({ time }) => time.getTime()))];
  const [found] = await tx.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg(id::text, ' ') AS ids FROM events
    WHERE time = ANY(ARRAY(
      SELECT timestamptz 'epoch' + ms * interval '1 millisecond'
      FROM unnest(${`{${times.join()}}`}::text::bigint[]) AS ms))`;
  return new Set(found?.ids?.split(' '));
}

/** Moves the head on by an event, and gives the event's row. */
function extend(head: Head, { id, time, actor, type, granted, details }: AuditEvent): object {
  const { stream, hash: previousHash } = head;
  const { userId: user, roles, mfa } = actor;
  const fields = { stream, user, roles, mfaEnabled: mfa, type, granted };
  const line = toLine(fields, JSON.parse(details) as object);
  const timestamp = time.toISOString();
  head.sequence++;
  head.hash = hashOf(previousHash, { id, timestamp, line });
  return {
    sequence: head.sequence,
    time: timestamp,
    id,
    mfa,
    granted,
    stream,
    user_id: user,
    type,
    roles,
    previous_hash: `\\x${previousHash}`,
    hash: `\\x${head.hash}`,
    line,
  };
}
