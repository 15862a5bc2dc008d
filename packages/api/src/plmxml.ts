import { z } from 'zod';

export const SubmitPlmXmlImport = z.object({ type: z.literal('plmxml-import') });
export type SubmitPlmXmlImport = z.infer<typeof SubmitPlmXmlImport>;

export const PlmXmlImportResult = z.object({});
export type PlmXmlImportResult = z.infer<typeof PlmXmlImportResult>;
