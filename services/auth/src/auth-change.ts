import { type Actor, AuditStream } from '@vams/contracts';
import { auditMessage, type Message } from '@vams/platform';

export function authChange(actor: Actor, type: string, details: Record<string, unknown>): Message {
  return auditMessage({ stream: AuditStream.AUTH_CHANGES, actor, type, details });
}
