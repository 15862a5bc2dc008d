import type { ExportSource, PlmExport, ReadOptions } from './model.js';

export const isXmlPath = (path: string): boolean => /\.(plm)?xml$/i.test(path);

/** Faults of the export are reported in the result. Only the source's own errors are thrown. */
export function readExport(_source: ExportSource, _options: ReadOptions = {}): Promise<PlmExport> {
  return Promise.reject(new Error('Reading PLM XML is not implemented'));
}
