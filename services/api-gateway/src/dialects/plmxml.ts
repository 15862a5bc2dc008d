import type * as wire from '@vams/api';
import type { PlmXmlImportSpec, PlmXmlImportSummary } from '@vams/contracts';

export function fromSubmitPlmXmlImport(body: wire.SubmitPlmXmlImport): PlmXmlImportSpec {
  return body;
}

export function toPlmXmlImportResult(summary: PlmXmlImportSummary): wire.PlmXmlImportResult {
  return { ...summary };
}
