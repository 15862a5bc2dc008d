import type { BundledFile, JobProgress, PlmXmlImportSummary } from '@vams/contracts';
import type { TransformReading } from '@vams/plmxml';

/** What passes between the worker and the sandboxed task. */

export interface TaskInput {
  files: BundledFile[];
  uploadXml: boolean;
  applyOverrides: boolean;
  transforms?: TransformReading;
  encoding?: string;
}

export interface TaskHost {
  /** Gives the local path of a copy. */
  fetchFile(path: string): Promise<string>;
  /** `work` is a `PlmXmlBatch` in protobuf. */
  addBatch(stage: number, work: Uint8Array): Promise<void>;
  report(progress: JobProgress): void;
}

export type TaskOutput =
  | { summary: Omit<PlmXmlImportSummary, 'spec' | 'seconds'>; warnings: string[] }
  | { code: string; problems: string[] };
