import type { Codec } from './codec.js';
import { AuditEvents, CompletionRequested, JobQueued } from './generated/index.js';

export interface Topic<Event> {
  name: string;
  codec: Codec<Event>;
  /** Events with one key are delivered in the order in which they were published. */
  key(event: Event): string;
}

export const AUDIT_EVENTS: Topic<AuditEvents> = {
  name: 'vams.audit.events',
  codec: AuditEvents,
  key: ({ events }) => events[0]?.stream ?? '',
};

/** Holds JSON for a SIEM, and no service reads it. */
export const AUDIT_RECORDS_TOPIC = 'vams.audit.records';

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
