import { randomUUID } from 'node:crypto';
import { type Actor, AUDIT_EVENTS, AuditStream } from '@vams/contracts';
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
