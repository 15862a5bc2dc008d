import type { ImportBatchRequest } from '@vams/contracts';
import type { Emit } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import type { Report } from './report.js';

/** What the steps of one batch work with. Each reports what differs, and then writes it. */
export interface Run extends Omit<ImportBatchRequest, 'batchId' | 'batch'> {
  tx: Tx;
  emit: Emit;
  report: Report;
}
