import type * as wire from '@vams/api';
import {
  type AuditRecord,
  AuditStream,
  fromWord,
  type ListAuditEventsRequest,
  toWord,
} from '@vams/contracts';
import { toPageRequest } from './common.js';

const DEFAULT_PAGE_SIZE = 1000;

export function fromAuditQuery(query: wire.AuditQuery): ListAuditEventsRequest {
  const { stream, user, from, to, q } = query;
  return {
    stream: stream ? fromWord(AuditStream, stream) : undefined,
    userId: user || undefined,
    from: from ? new Date(from) : undefined,
    to: to ? new Date(to.includes('T') ? to : `${to}T23:59:59.999Z`) : undefined,
    text: q || undefined,
    page: toPageRequest(query, DEFAULT_PAGE_SIZE),
  };
}

export function toAuditEvent({ event, line }: AuditRecord): wire.AuditEvent {
  return {
    id: event.id,
    stream: toWord(AuditStream, event.stream),
    timestamp: event.time.toISOString(),
    user: event.actor.userId,
    roles: event.actor.roles,
    mfaEnabled: event.actor.mfa,
    type: event.type,
    granted: event.granted,
    details: JSON.parse(event.details) as Record<string, unknown>,
    line,
  };
}
