import type { Converted } from '../conversions/conversion-cache.js';
import type { StagedFile } from '../parts/staging.js';

/** What passes between the worker and the sandboxed process that previews one file at a time. */

export interface PreviewInput extends StagedFile {
  path: string;
  /** Empty, and the task's to write in. */
  folder: string;
}

export interface PreviewHost {
  /** Another file of the same asset. */
  fetchFile(path: string): Promise<StagedFile | undefined>;
  listFiles(): string[];
  findConversion(): Promise<Converted | undefined>;
  keepConversion(converted: Converted): Promise<void>;
}

export interface MadeFile extends StagedFile {
  name: string;
  contentType?: string;
}

export interface PreviewOutput {
  attributes: Record<string, string>;
  /** Its name is only an extension. */
  thumbnail?: MadeFile;
  auxiliary: MadeFile[];
  warnings: string[];
}

export interface PreviewFault {
  code: string;
  problem: string;
  /** The process may be the cause, worn by earlier files, and is not to be used again. */
  spent: boolean;
  /** What was found out before the fault. */
  attributes?: Record<string, string>;
}
