import type { Type } from '@nestjs/common';
import { BatchQueue } from './batch-queue.js';
import { BatchRunner } from './batch-runner.js';
import { BatchWork } from './batch-work.js';
import { BundleFiles } from './bundle-files.js';
import { Planner } from './planner.js';
import { PlmXmlImport } from './plmxml-import.js';

export const IMPORT_PROVIDERS: Type[] = [
  BatchQueue,
  BatchRunner,
  BatchWork,
  BundleFiles,
  Planner,
  PlmXmlImport,
];
