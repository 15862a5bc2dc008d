import {
  type AuditRecord,
  AuditService,
  AuditStream,
  fromWord,
  type ListAuditEventsRequest,
  type ListAuditEventsResponse,
  toWord,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage } from '@vams/platform';
import { z } from 'zod';
import type { Event, PrismaClient } from '../generated/client.js';

const Place = z.tuple([z.iso.datetime(), z.int()]);

@Serves(AuditService)
export class AuditLog implements AuditService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async listAuditEvents(request: ListAuditEventsRequest): Promise<ListAuditEventsResponse> {
    const { stream, userId, from, to, text, page } = request;
    const before = readPageToken(page, Place);
    const events = await this.store.prisma.event.findMany({
      where: {
        stream: stream && toWord(AuditStream, stream),
        userId,
        time: { gte: from, lte: to },
        // Prisma passes the text into a LIKE pattern as it is.
        line: { contains: text?.replaceAll(/[\\%_]/g, '\\$&'), mode: 'insensitive' },
        AND: before && {
          time: { lte: before[0] },
          OR: [{ time: { lt: before[0] } }, { position: { lt: before[1] } }],
        },
      },
      orderBy: [{ time: 'desc' }, { position: 'desc' }],
      take: page.size + 1,
    });
    const { rows, nextToken } = toPage(events, page, (last) => [last.time, Number(last.position)]);
    return { records: rows.map(toRecord), nextToken };
  }
}

function toRecord({ id, time, userId, roles, mfa, details, line, ...row }: Event): AuditRecord {
  const event = {
    id,
    stream: fromWord(AuditStream, row.stream),
    time,
    actor: { userId, roles, mfa },
    type: row.type ?? undefined,
    granted: row.granted ?? undefined,
    details,
  };
  return { event, line };
}
