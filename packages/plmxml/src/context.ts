import type { ExportPaths } from './export-paths.js';
import type { Report } from './findings.js';
import type { ReadOptions } from './model.js';
import type { Items } from './parts/items.js';
import type { Element } from './xml/element.js';
import type { References } from './xml/references.js';

/** What every step of reading one export works with. */
export interface Context {
  /** Of all files, in their order. */
  elements: Element[];
  /** Each file's place in that order. */
  rank: Map<string, number>;
  paths: ExportPaths;
  references: References;
  items: Items;
  options: ReadOptions;
  report: Report;
}
