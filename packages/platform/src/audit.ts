import { randomUUID } from 'node:crypto';
import { type Actor, AUDIT_EVENTS, type AuditStream } from '@vams/contracts';
import { type Message, toMessage } from './bus/bus.js';

export interface AuditEntry {
  stream: AuditStream;
  actor: Actor;
  type?: string;
  granted?: boolean;
  details: Record<string, unknown>;
}

/** The message that puts an entry in the audit log. */
export function auditMessage({ details, ...entry }: AuditEntry): Message {
  return toMessage(AUDIT_EVENTS, {
    ...entry,
    id: randomUUID(),
    time: new Date(),
    details: JSON.stringify(details),
  });
}
