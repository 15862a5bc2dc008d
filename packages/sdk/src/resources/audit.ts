import type { AuditEvent, AuditEventList, AuditQuery } from '@vams/api';
import { paginate } from '../pages.js';
import { Resource } from './resource.js';

export class Audit extends Resource {
  list(query: AuditQuery = {}): Promise<AuditEventList> {
    return this.http.json('GET', '/audit/events', { query });
  }

  all(query: AuditQuery = {}): AsyncGenerator<AuditEvent> {
    return paginate(query, this.list.bind(this), (page) => page.events);
  }
}
