import type { Codec } from './codec.js';
import { AuditEvents, CompletionRequested, FilesChanged, JobQueued } from './generated/index.js';

export interface Topic<Event> {
  name: string;
  codec: Codec<Event>;
  /** Events with one key are delivered in the order in which they were published. */
  key(event: Event): string;
}

let idleWriter: ReturnType<typeof AuditEvents.encode> | undefined;

/** Each request is audited, and growing a new writer's buffer costs more than filling it. */
function encodeAuditEvents(events: AuditEvents): { finish(): Uint8Array } {
  const reused = idleWriter;
  // One that fails half-way is not used again.
  idleWriter = undefined;
  const writer = AuditEvents.encode(events, reused);
  const bytes = writer.finish();
  idleWriter = writer;
  return { finish: () => bytes };
}

export const AUDIT_EVENTS: Topic<AuditEvents> = {
  name: 'vams.audit.events',
  codec: { encode: encodeAuditEvents, decode: (bytes) => AuditEvents.decode(bytes) },
  key: ({ events }) => events[0]?.stream ?? '',
};

/** Holds JSON for a SIEM, and no service reads it. */
export const AUDIT_RECORDS_TOPIC = 'vams.audit.records';

export const CHANGED_FILES: Topic<FilesChanged> = {
  name: 'vams.files.changed',
  codec: FilesChanged,
  key: ({ assets }) => assets[0]?.assetId ?? '',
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

export const TOPICS: Topic<unknown>[] = [
  AUDIT_EVENTS,
  CHANGED_FILES,
  QUEUED_JOBS,
  UPLOAD_COMPLETIONS,
];
