import { Injectable } from '@nestjs/common';
import {
  AuditField,
  type AuditFilter,
  AuditStream,
  type CountAuditEventsRequest,
  type CountAuditEventsResponse,
  type ListAuditEventsRequest,
  type ListAuditEventsResponse,
  toWord,
} from '@vams/contracts';
import { hasCode, Reader, readPageToken, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { Prisma } from '../generated/client.js';
import { EVENT_COLUMNS, type EventRow, STREAMS, toEvent } from '../rows.js';

const MAX_COUNTS = 10_000;
const LIMIT_SECONDS = 30;
const QUERY_CANCELED = '57014';

const PageEnd = z.tuple([z.iso.datetime(), z.int(), z.string()]);

const FIELDS: Partial<Record<AuditField, Prisma.Sql>> = {
  [AuditField.STREAM]: Prisma.sql`stream`,
  [AuditField.USER]: Prisma.sql`user_id`,
  [AuditField.TYPE]: Prisma.sql`type`,
  [AuditField.GRANTED]: Prisma.sql`granted::text`,
};

@Injectable()
export class Search {
  constructor(private readonly reader: Reader) {}

  async list({ filter, page }: ListAuditEventsRequest): Promise<ListAuditEventsResponse> {
    const end = readPageToken(page, PageEnd);
    const earlier = end
      ? Prisma.sql`AND time <= ${new Date(end[0])}
          AND (time, sequence, stream) < (${new Date(end[0])}, ${end[1]}, ${end[2]})`
      : Prisma.empty;
    const found = await this.#query<EventRow>(Prisma.sql`
      SELECT ${EVENT_COLUMNS} FROM events WHERE ${matching(filter)} ${earlier}
      ORDER BY time DESC, sequence DESC, stream DESC LIMIT ${page.size + 1}`);
    const { rows, nextToken } = toPage(found, page, (row) => [row.time, row.position, row.stream]);
    return { records: rows.map(toEvent), nextToken };
  }

  async count(request: CountAuditEventsRequest): Promise<CountAuditEventsResponse> {
    const { filter, by, intervalSeconds } = request;
    const bucket = intervalSeconds
      ? Prisma.sql`date_bin(make_interval(secs => ${intervalSeconds}), time, ${filter.from ?? new Date(0)})`
      : Prisma.sql`NULL::timestamptz`;
    const field = (by && FIELDS[by]) ?? Prisma.sql`NULL::text`;
    const rows = await this.#query<{ time: Date | null; value: string | null; count: number }>(
      Prisma.sql`
        SELECT ${bucket} AS time, ${field} AS value, count(*)::float8 AS count
        FROM events WHERE ${matching(filter)}
        GROUP BY 1, 2 ORDER BY 1, 3 DESC, 2 LIMIT ${MAX_COUNTS + 1}`,
    );
    if (rows.length > MAX_COUNTS) {
      const message = `There are more than ${MAX_COUNTS} counts. Use a longer interval or a shorter time`;
      throw new VamsError('invalid', 'TOO_MANY_COUNTS', message);
    }
    return {
      counts: rows.map(({ time, value, count }) => ({
        time: time ?? undefined,
        value: value ?? undefined,
        count,
      })),
    };
  }

  async #query<Row>(statement: Prisma.Sql): Promise<Row[]> {
    try {
      const limit = { statement_timeout: `${LIMIT_SECONDS}s` };
      return await this.reader.snapshot(limit, (query) => query<Row>(statement));
    } catch (cause) {
      if (!hasCode(cause, QUERY_CANCELED)) throw cause;
      const message = `The search took more than ${LIMIT_SECONDS} s. Give it a shorter time, a stream or a user`;
      throw new VamsError('invalid', 'SEARCH_TOO_WIDE', message, { cause });
    }
  }
}

function matching({ stream, userId, type, granted, from, to, text }: AuditFilter): Prisma.Sql {
  const conditions = [
    stream
      ? Prisma.sql`stream = ${toWord(AuditStream, stream)}`
      : Prisma.sql`stream = ANY(${STREAMS})`,
    userId && Prisma.sql`user_id = ${userId}`,
    type && Prisma.sql`type = ${type}`,
    granted !== undefined && Prisma.sql`granted = ${granted}`,
    from && Prisma.sql`time >= ${from}`,
    to && Prisma.sql`time <= ${to}`,
    text && Prisma.sql`line ILIKE ${asPattern(text)}`,
  ];
  return Prisma.join(conditions.filter(Boolean), ' AND ');
}

function asPattern(text: string): string {
  return `%${text.replaceAll(/[\\%_]/g, '\\$&')}%`;
}
