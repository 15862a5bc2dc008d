import { randomUUID } from 'node:crypto';
import { type Actor, AUDIT_EVENTS, AuditStream } from '@vams/contracts';
import { type Message, toMessage } from './bus/bus.js';

/** An event that is too large for Kafka would hold up all those behind it in its outbox. */
const MAX_DETAILS_LENGTH = 256 * 1024;

export interface AuditEntry {
  stream: AuditStream;
  actor: Actor;
  type?: string;
  granted?: boolean;
  details: Record<string, unknown>;
}

/** The message that puts an entry in the audit log. */
export function auditMessage({ details, ...entry }: AuditEntry): Message {
  const json = JSON.stringify(details);
  const start = json.slice(0, MAX_DETAILS_LENGTH);
  return toMessage(AUDIT_EVENTS, {
    ...entry,
    id: randomUUID(),
    time: new Date(),
    details: start === json ? json : JSON.stringify({ truncated: true, start }),
  });
}

/** The entry for an action on an object that the actor's rules do not allow. */
export function objectRefusal(
  actor: Actor,
  resource: string,
  action: string,
  {
    constraintId,
    reason = 'insufficient permissions',
  }: { constraintId?: string; reason?: string } = {},
): Message {
  const details = { tier: 2, resource, action, reason, constraintId };
  return auditMessage({ stream: AuditStream.AUTHORIZATION, actor, granted: false, details });
}
