import { buildModel } from './build-model.js';
import type { Context } from './context.js';
import { ExportPaths } from './export-paths.js';
import { compare, Findings } from './findings.js';
import type { ExportSource, PlmExport, ReadOptions } from './model.js';
import { Items } from './parts/items.js';
import { combine } from './structure/combine.js';
import { readInstances } from './structure/instances.js';
import { joinOccurrences } from './structure/occurrence-tree.js';
import { readOccurrences } from './structure/occurrences.js';
import { readOverrides } from './structure/overrides.js';
import { reportUnexpanded, settle } from './structure/settle.js';
import type { Document } from './xml/element.js';
import { readDocument } from './xml/read-document.js';
import { References } from './xml/references.js';

/** Not the `._` files that macOS leaves beside copies. */
export const isXmlPath = (path: string): boolean =>
  /\.(plm)?xml$/i.test(path) && !/(^|\/)\._[^/]*$/.test(path);

/** Faults of the export are reported in the result. Only the source's own errors are thrown. */
export async function readExport(
  source: ExportSource,
  options: ReadOptions = {},
): Promise<PlmExport> {
  const report = { problems: new Findings(), warnings: new Findings() };
  const allPaths = [...new Set(source.paths)];
  const xmlPaths = allPaths.filter(isXmlPath).sort(readingOrder);
  const documents: Document[] = [];
  for (const [index, path] of xmlPaths.entries()) {
    const document = await readDocument(source, path, options, report);
    if (document) documents.push(document);
    options.onProgress?.(index + 1, xmlPaths.length);
  }

  const paths = new ExportPaths(allPaths);
  const references = new References(documents, paths, report);
  const items = new Items(references, paths);
  const elements = documents.flatMap((document) => document.elements);
  const rank = new Map(documents.map(({ path }, index) => [path, index]));
  const context: Context = { elements, rank, paths, references, items, options, report };

  const graph = readInstances(context);
  for (const element of elements) if (element.kind === 'revision') items.of(element);
  const occurrences = joinOccurrences(context);
  readOverrides(occurrences.overrides, graph, context);
  const { readings, ...tree } = readOccurrences(occurrences.tree, context);
  reportUnexpanded(tree, context);
  const model = buildModel(settle(combine(graph, tree, context), context), context);

  if (model.parts.length === 0 && report.problems.list().length === 0) {
    const text =
      documents.length > 0
        ? 'The PLM XML files hold no part'
        : 'The export has no PLM XML file (.xml or .plmxml)';
    report.problems.add('no-plmxml', {}, text);
  }
  const [reading, other] = new Set(readings.values());
  return {
    files: documents.map(({ path }) => ({ path, occurrenceTransforms: readings.get(path) })),
    ...model,
    occurrenceTransforms: other ? 'mixed' : reading,
    problems: report.problems.list(),
    warnings: report.warnings.list(),
  };
}

/** Deeper files first, so that those at the top win; then by name, with v2 before v10. */
function readingOrder(a: string, b: string): number {
  const depth = (path: string): number => path.split('/').length;
  const natural = (path: string): string =>
    path.toLowerCase().replaceAll(/\d+/g, (digits) => digits.padStart(20, '0'));
  return depth(b) - depth(a) || compare(natural(a), natural(b)) || compare(a, b);
}
