import type * as wire from '@vams/api';
import { withDetails } from '@vams/audit-chain';
import {
  AuditField,
  type AuditFilter,
  type AuditRecord,
  AuditStream,
  type CountAuditEventsRequest,
  type CountAuditEventsResponse,
  fromWord,
  type ListAuditEventsRequest,
  type SignAuditChainsResponse,
} from '@vams/contracts';
import { toPageRequest } from './common.js';

const DEFAULT_PAGE_SIZE = 1000;
const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };

export function fromAuditFilter(filter: wire.AuditFilter): AuditFilter {
  const { stream, user, type, granted, from, to, q } = filter;
  return {
    stream: stream ? fromWord(AuditStream, stream) : undefined,
    userId: user || undefined,
    type: type || undefined,
    granted: granted === '' ? undefined : granted,
    from: from ? new Date(from) : undefined,
    to: to ? new Date(to.includes('T') ? to : `${to}T23:59:59.999Z`) : undefined,
    text: q || undefined,
  };
}

export function fromAuditQuery(query: wire.AuditQuery): ListAuditEventsRequest {
  return { filter: fromAuditFilter(query), page: toPageRequest(query, DEFAULT_PAGE_SIZE) };
}

export function fromAuditCountQuery(query: wire.AuditCountQuery): CountAuditEventsRequest {
  const { by, interval } = query;
  return {
    filter: fromAuditFilter(query),
    by: by ? fromWord(AuditField, by) : undefined,
    intervalSeconds: interval ? parseInt(interval) * UNIT_SECONDS[interval.at(-1)!]! : undefined,
  };
}

export function toAuditEvent(record: AuditRecord): wire.AuditEvent {
  return withDetails(record) as wire.AuditEvent;
}

export function toAuditCounts({ counts }: CountAuditEventsResponse): wire.AuditCounts {
  return {
    total: counts.reduce((sum, { count }) => sum + count, 0),
    counts: counts.map(({ time, value, count }) => ({ time: time?.toISOString(), value, count })),
  };
}

export function toAuditChains({ chains, ...rest }: SignAuditChainsResponse): wire.AuditChains {
  const streams = chains.map(({ stream, sequence, expiredThrough, anchor }) => ({
    stream: stream as wire.AuditStream,
    sequence,
    expiredThrough,
    signedThrough: anchor.sequence,
    signedAt: anchor.timestamp,
  }));
  return { ...rest, streams };
}
