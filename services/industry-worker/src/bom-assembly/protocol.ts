import type { MatrixLayout } from '@vams/bom';
import type { AssembledRoot, JobProgress } from '@vams/contracts';
import type { StagedFile } from '../parts/staging.js';

/** What passes between the worker and the sandboxed task. */

export interface TaskInput {
  bom: Uint8Array;
  encoding?: string;
  matrixLayout?: MatrixLayout;
  allowMissing: boolean;
  /** Where the task writes its GLB files. */
  folder: string;
}

export interface Sources {
  /** The paths of the glTF and GLB files of each source that has any. */
  models: Map<string, string[]>;
  problems: string[];
  warnings: string[];
}

export interface TaskHost {
  findSources(names: string[]): Promise<Sources>;
  fetchFile(source: string, path: string): Promise<StagedFile | undefined>;
  report(progress: JobProgress): void;
}

export interface TaskFailure {
  code: string;
  problems: string[];
}

export interface TaskSuccess {
  matrixLayout: MatrixLayout;
  nodeCount: number;
  sourceCount: number;
  roots: { root: AssembledRoot; file: StagedFile }[];
  warnings: string[];
}

export type TaskOutput = TaskSuccess | TaskFailure;
