export { ChainCheck, type ChainPage, type ChainProblem, type ChainReport } from './chain-check.js';
export { type ChainedEvent, FIRST_HASH, hashOf, type Place, withDetails } from './event.js';
export { checkExport, type ExportReport, NotAnExport } from './export-check.js';
export { ExportWriter } from './export-writer.js';
export { type LineFields, toHead, toLine } from './line.js';
export { AuditKey, type Checkpoint, PUBLIC_KEY, TrustedKeys } from './signatures.js';
