import { Injectable } from '@nestjs/common';
import type { ReadAuditChainRequest, ReadAuditChainResponse } from '@vams/contracts';
import { type Query, Reader } from '@vams/platform';
import { type Checkpoint as CheckpointRow, Prisma } from '../generated/client.js';
import { EVENT_COLUMNS, type EventRow, toCheckpoint, toEvent } from '../rows.js';

const PAGE_EVENTS = 1000;
const MAX_STRAYS = 10;
const PAGE_BYTES = 2 * 1024 ** 2;

@Injectable()
export class ChainReader {
  constructor(private readonly reader: Reader) {}

  /** In one snapshot, so that events which expire meanwhile do not look removed. */
  read(request: ReadAuditChainRequest): Promise<ReadAuditChainResponse> {
    const { stream, through } = request;
    return this.reader.snapshot({}, async (query) => {
      const start = await findStart(query, request);
      const after = Number(start?.sequence ?? request.after);
      const rows = await query<EventRow>(Prisma.sql`
        SELECT ${EVENT_COLUMNS} FROM (
          SELECT *, sum(octet_length(line)) OVER earlier AS bytes_before FROM events
          WHERE stream = ${stream} AND sequence > ${after} AND sequence <= ${through}
          WINDOW earlier AS (ORDER BY sequence ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
          ORDER BY sequence LIMIT ${PAGE_EVENTS}) AS page
        WHERE coalesce(bytes_before, 0) < ${PAGE_BYTES} ORDER BY sequence`);
      const last = rows.at(-1)?.position ?? through;
      const checkpoints = await query<CheckpointRow>(Prisma.sql`
        SELECT * FROM checkpoints
        WHERE stream = ${stream} AND NOT expiry AND sequence > ${after} AND sequence <= ${last}
        ORDER BY sequence`);
      const isFirst = request.after === 0 && start?.expiry !== false;
      const strays = isFirst ? await findStrays(query, stream, after) : [];
      return {
        start: start && toCheckpoint(start),
        checkpoints: checkpoints.map(toCheckpoint),
        events: [...strays, ...rows].map(toEvent),
        next: last < through ? last : undefined,
      };
    });
  }
}

/** Rows that were put in before the chain begins. A search would show them, so a check must too. */
function findStrays(query: Query, stream: string, start: number): Promise<EventRow[]> {
  return query(Prisma.sql`
    SELECT ${EVENT_COLUMNS} FROM events WHERE stream = ${stream} AND sequence <= ${start}
    ORDER BY sequence LIMIT ${MAX_STRAYS}`);
}

async function findStart(
  query: Query,
  { stream, after, through, from }: ReadAuditChainRequest,
): Promise<CheckpointRow | undefined> {
  const skipped = from
    ? Prisma.sql`OR (NOT expiry AND time < ${from} AND sequence <= ${through})`
    : Prisma.empty;
  const [start] = await query<CheckpointRow>(Prisma.sql`
    SELECT * FROM checkpoints
    WHERE stream = ${stream} AND sequence > ${after} AND (expiry ${skipped})
    ORDER BY sequence DESC LIMIT 1`);
  return start;
}
