import { type Actor, AuditStream } from '@vams/contracts';
import { auditMessage, type Message } from '@vams/platform';

/** The audit event of a change to the catalogue. */
export function action(actor: Actor, type: string, details: Record<string, unknown>): Message {
  return auditMessage({ stream: AuditStream.ACTIONS, actor, type, details });
}
