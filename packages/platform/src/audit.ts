import { randomUUID } from 'node:crypto';
import { type Actor, AUDIT_EVENTS, AuditStream } from '@vams/contracts';
import { type Message, toMessage } from './bus/bus.js';
import { maskSecrets } from './mask.js';

/** An event that is too large for Kafka would hold up all those behind it in its outbox. */
const MAX_DETAILS_LENGTH = 256 * 1024;

export interface AuditEntry {
  stream: AuditStream;
  actor: Actor;
  type?: string;
  granted?: boolean;
  details: Record<string, unknown>;
}

/** Who acts when the server does something by itself. */
export const SYSTEM_ACTOR: Actor = { userId: 'system', roles: [], mfa: false };

/** The message that puts an entry in the audit log. Secrets go no further than this. */
export function auditMessage({ stream, actor, type, granted, details }: AuditEntry): Message {
  const id = randomUUID();
  const event = { id, stream, time: new Date(), actor, type, granted, details: toJson(details) };
  return toMessage(AUDIT_EVENTS, { events: [event] });
}

function toJson(details: object): string {
  try {
    const json = maskSecrets(JSON.stringify(details));
    if (json.length <= MAX_DETAILS_LENGTH) return json;
    return JSON.stringify({ truncated: true, start: json.slice(0, MAX_DETAILS_LENGTH) });
  } catch {
    // Details that are no JSON must fail neither the request nor the rest of the event.
    return '{"unwritable":true}';
  }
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
