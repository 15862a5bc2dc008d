import type { JobProgress } from '@vams/contracts';
import type { Converted } from '../conversions/conversion-cache.js';
import type { StagedFile } from '../parts/staging.js';
import type { Plan, RecordedFile } from './plan.js';

/** What passes between the worker and a sandboxed build. An `asset` is a place in the plan. */

export interface Findings {
  problems: string[];
  warnings: string[];
}

export interface BuildInput extends Findings {
  plan: Plan;
  /** Where the task writes its files. */
  folder: string;
  /** Told to the task, which then need not load the converters to learn it. */
  converterVersion: number;
}

export interface BuildHost {
  fetchFile(asset: number, path: string): Promise<StagedFile | undefined>;
  listFiles(asset: number): string[];
  findConversion(asset: number, path: string): Promise<Converted | undefined>;
  keepConversion(asset: number, path: string, converted: Converted): Promise<void>;
  /** Of each asset, those that were fetched or went into a conversion that was. */
  usedFiles(): RecordedFile[][];
  report(progress: JobProgress): void;
}

export interface BuildFailure {
  code: string;
  problems: string[];
}

export interface BuiltModel {
  name: string;
  file: StagedFile;
  placementCount: number;
  partCount: number;
}

export interface Built {
  models: BuiltModel[];
  record: StagedFile;
  warnings: string[];
}
