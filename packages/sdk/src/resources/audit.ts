import type {
  AuditChains,
  AuditCountQuery,
  AuditCounts,
  AuditEvent,
  AuditEventList,
  AuditFilter,
  AuditQuery,
  AuditVerification,
  AuditVerifyQuery,
} from '@vams/api';
import { paginate } from '../pages.js';
import { Resource } from './resource.js';

export class Audit extends Resource {
  list(query: AuditQuery = {}): Promise<AuditEventList> {
    return this.http.json('GET', '/audit/events', { query });
  }

  all(query: AuditQuery = {}): AsyncGenerator<AuditEvent> {
    return paginate(query, this.list.bind(this), (page) => page.events);
  }

  count(query: AuditCountQuery = {}): Promise<AuditCounts> {
    return this.http.json('GET', '/audit/counts', { query });
  }

  chains(): Promise<AuditChains> {
    return this.http.json('GET', '/audit/chains');
  }

  /** Resolves for a broken chain too, with `ok` false. */
  verify(query: AuditVerifyQuery = {}): Promise<AuditVerification> {
    return this.http.json('GET', '/audit/verify', { query });
  }

  /** The body is NDJSON, and streams. */
  export(filter: AuditFilter = {}): Promise<Response> {
    return this.http.response('GET', '/audit/export', { query: filter });
  }
}
