import { hashOf, type LineFields, type Place, toHead, toLine } from '@vams/audit-chain';
import type { AuditEvent } from '@vams/contracts';
import { Prisma } from '../generated/client.js';

/**
 * New rows, in the form that is cheapest to hand to PostgreSQL, as each request makes one. What
 * repeats is sent once, as JSON. The rest holds no control character, and so needs no escaping.
 */
export class RowsToAdd {
  readonly #places = new Map<string, number>();
  readonly #shared: object[] = [];
  readonly #rows: string[] = [];

  /** Moves the head on by an event. */
  add(head: Place & { stream: string }, event: AuditEvent): void {
    const { id, actor, type, granted } = event;
    if (!/^[\da-f-]{36}$/.test(id)) throw new Error("An audit event's ID must be a UUID");
    const { stream, hash: previousHash } = head;
    const { userId: user, roles, mfa: mfaEnabled } = actor;
    const fields = { stream, user, roles, mfaEnabled, type, granted };
    const start = toHead(fields);
    const line = toLine(start, JSON.parse(event.details) as object);
    const timestamp = event.time.toISOString();
    head.sequence++;
    head.hash = hashOf(previousHash, { id, timestamp, line });
    const place = this.#places.get(start) ?? this.#share(start, fields);
    this.#rows.push(
      `${place}\t${head.sequence}\t${timestamp}\t${id}\t${previousHash}\t${head.hash}\t${line}`,
    );
  }

  toInsert(): Prisma.Sql {
    return Prisma.sql`
      WITH own AS MATERIALIZED (
        SELECT string_to_array(row, E'\t') AS cell
        FROM string_to_table(${this.#rows.join('\n')}::text, E'\n') AS row)
      INSERT INTO events (
        stream, user_id, roles, mfa, type, granted, sequence, time, id, previous_hash, hash, line)
      SELECT stream, "user", roles, "mfaEnabled", type, granted,
        cell[2]::bigint, cell[3]::timestamptz, cell[4]::uuid,
        decode(cell[5], 'hex'), decode(cell[6], 'hex'), cell[7]
      FROM own JOIN json_to_recordset(${JSON.stringify(this.#shared)}::json) AS shared (
        place text, stream text, "user" text, roles text[], "mfaEnabled" boolean, type text,
        granted boolean) ON place = cell[1]`;
  }

  #share(start: string, fields: LineFields): number {
    const place = this.#shared.length;
    this.#shared.push({ place, ...fields });
    this.#places.set(start, place);
    return place;
  }
}
