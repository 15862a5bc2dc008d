import type { Actor, JobProgress, JobResult } from '@vams/contracts';
import type { Policy } from '@vams/policy';

/** What one attempt at a job works with. */
export interface JobContext {
  jobId: string;
  databaseId: string;
  /** The submitter, with the rights that they have now. */
  actor: Actor;
  policy: Policy;
  /** The outputs will be kept in a new asset. */
  makesAsset: boolean;
  /** The blob folder for this attempt's outputs. */
  outputFolder: string;
  /** Fires when the job is cancelled, has run out of time or now belongs to another worker. */
  signal: AbortSignal;
  report(progress: JobProgress): void;
}

export interface JobProduct {
  result: JobResult;
  warnings: string[];
  /** For the asset that keeps the outputs. */
  description: string;
}
