import type * as wire from '@vams/api';
import {
  fromWord,
  type PlmXmlImportSpec,
  type PlmXmlImportSummary,
  type StartBundleResponse,
  toWord,
  TransformReading,
} from '@vams/contracts';

const NONE: wire.ImportTally = { created: 0, updated: 0, unchanged: 0, removed: 0, failed: 0 };

export function toBundleStarted(
  { parts, ...bundle }: StartBundleResponse,
  absolute: (url: string) => string,
): wire.BundleStarted {
  return { ...bundle, parts: parts.map((part) => ({ ...part, url: absolute(part.url) })) };
}

export function fromSubmitPlmXmlImport(body: wire.SubmitPlmXmlImport): PlmXmlImportSpec {
  const { type: _type, transforms = 'unspecified', ...options } = body;
  return { ...options, transforms: fromWord(TransformReading, transforms) };
}

export function toPlmXmlImportResult(summary: PlmXmlImportSummary): wire.PlmXmlImportResult {
  const { tallies, changes, changeCount, problems, problemCount, rootIds } = summary.outcome;
  const [xmlParsing = 0, assetCreation = 0, parallelOperations = 0, linkMetadata = 0] =
    summary.seconds;
  const { transforms: reading, ...options } = summary.spec;
  const given =
    reading === TransformReading.UNSPECIFIED ? undefined : toWord(TransformReading, reading);
  const idOf = new Map(rootIds.map(({ name, assetId }) => [name, assetId]));
  return {
    success: problemCount === 0,
    dryRun: options.dryRun,
    request: { type: 'plmxml-import', ...options, transforms: given },
    documents: summary.documents.map(({ path, transforms }) => ({
      path,
      transforms: toWord(TransformReading, transforms),
    })),
    totalParts: summary.partCount,
    totalLinks: summary.linkCount,
    roots: summary.roots.map((root) => ({ assetId: idOf.get(root.assetName), ...root })),
    counts: {
      assets: tallies.assets ?? NONE,
      metadata: tallies.metadata ?? NONE,
      geometryFiles: tallies.geometryFiles ?? NONE,
      xmlFiles: tallies.xmlFiles ?? NONE,
      links: tallies.links ?? NONE,
      linkMetadata: tallies.linkMetadata ?? NONE,
    },
    changes,
    totalChanges: changeCount,
    problems,
    totalProblems: problemCount,
    seconds: { xmlParsing, assetCreation, parallelOperations, linkMetadata },
  };
}
