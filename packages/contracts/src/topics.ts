import type { Codec } from './codec.js';
import { AuditEvent, CompletionRequested, JobQueued } from './generated/index.js';

export interface Topic<Event> {
  name: string;
  codec: Codec<Event>;
  /** Events with one key are delivered in the order in which they were published. */
  key(event: Event): string;
}

export const AUDIT_EVENTS: Topic<AuditEvent> = {
  name: 'vams.audit.events',
  codec: AuditEvent,
  key: (event) => event.stream,
};

export const QUEUED_JOBS: Topic<JobQueued> = {
  name: 'vams.jobs.queued',
  codec: JobQueued,
  key: (event) => event.jobId,
};

export const UPLOAD_COMPLETIONS: Topic<CompletionRequested> = {
  name: 'vams.uploads.completions',
  codec: CompletionRequested,
  key: (event) => event.uploadId,
};

export const TOPICS: Topic<unknown>[] = [AUDIT_EVENTS, QUEUED_JOBS, UPLOAD_COMPLETIONS];
