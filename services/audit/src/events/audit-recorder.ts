import { AUDIT_EVENTS, type AuditEvent, AuditStream, toWord } from '@vams/contracts';
import { Consumes, type EventHandler, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { toLine } from './line.js';

@Consumes(AUDIT_EVENTS)
export class AuditRecorder implements EventHandler<AuditEvent> {
  constructor(private readonly store: Store<PrismaClient>) {}

  async handle(events: AuditEvent[]): Promise<void> {
    const rows = events.map((event) => ({
      id: event.id,
      stream: toWord(AuditStream, event.stream),
      time: event.time,
      user_id: event.actor.userId,
      roles: event.actor.roles,
      mfa: event.actor.mfa,
      type: event.type,
      granted: event.granted,
      details: event.details,
      line: toLine(event),
    }));
    // One parameter for the whole batch; binding each value costs several times as much.
    await this.store.prisma.$executeRaw`
      INSERT INTO events (id, stream, time, user_id, roles, mfa, type, granted, details, line)
      SELECT id, stream, time, user_id, roles, mfa, type, granted, details, line
      FROM json_populate_recordset(NULL::events, ${JSON.stringify(rows)}::text::json)
      ON CONFLICT (id) DO NOTHING`;
  }
}
