export { type AuditEntry, auditMessage, objectRefusal, SYSTEM_ACTOR } from './audit.js';
export { batched } from './batched.js';
export * from './blobs/blob-store.js';
export { digest } from './blobs/digest.js';
export { examine } from './blobs/examine.js';
export { FolderBlobStore } from './blobs/folder-blob-store.js';
export { newFileBlobKey } from './blobs/keys.js';
export { disposition } from './blobs/disposition.js';
export {
  type PartTicket,
  SIGNED_BLOBS_PATH,
  SIGNED_PARTS_PATH,
  UrlSigner,
} from './blobs/url-signer.js';
export * from './bus/bus.js';
export { PostgresBus } from './bus/postgres-bus.js';
export { Cache } from './cache/cache.js';
export { MemoryCache } from './cache/memory-cache.js';
export { Calls, guarded, mapMethods, type Method } from './calls/calls.js';
export { InProcessCalls } from './calls/in-process-calls.js';
export { type Query, Reader } from './database/reader.js';
export { type Emit, Store, type Transaction } from './database/store.js';
export { isUuid } from './database/uuid.js';
export { Writer } from './database/writer.js';
export * from './errors.js';
export { Health } from './health.js';
export {
  Calling,
  type Chore,
  Consumes,
  type EventHandler,
  InjectLogger,
  Repeats,
  Serves,
} from './host/decorators.js';
export { withPlatform } from './host/platform-module.js';
export type { Platform, Running } from './host/platform.js';
export { type Life, runUntilSignal } from './host/process.js';
export { isMigrated, migrateService } from './host/migrations.js';
export { type RunningService, type Service, startService } from './host/service.js';
export { withStore } from './host/with-store.js';
export { Keyring } from './keyring.js';
export { createLogger, type Logger } from './logger.js';
export {
  counter,
  durations,
  during,
  gauge,
  inSpan,
  secondsSince,
  startSpan,
  type TraceHeaders,
  traceHeaders,
} from './telemetry.js';
export { SpanKind } from '@opentelemetry/api';
export { within } from './within.js';
export { Loop } from './loop.js';
export { readPageToken, toPage } from './pages.js';
export { drainMs, Settings, StartupError } from './settings.js';
