import { z } from 'zod';
import { FilePath, line } from './common.js';
import { ViaGateway } from './uploads.js';

const MAX_BUNDLE_FILES = 200_000;

const BundleFile = z.object({
  /** Relative to the export's folder, with forward slashes. */
  path: FilePath,
  size: z.int().min(0),
  /** With it, bytes that the database already holds are not sent, and a broken upload resumes. */
  sha256: z.hash('sha256').toLowerCase().optional(),
});

export const StartBundle = z.object({
  files: z.array(BundleFile).min(1).max(MAX_BUNDLE_FILES),
  viaGateway: ViaGateway,
});
export type StartBundle = z.infer<typeof StartBundle>;

export const BundleStarted = z.object({
  bundleId: z.uuid(),
  /** The files to send, as indices into the request's. Their bytes are joined in this order. */
  wanted: z.array(z.int()),
  /** The stretches of the joined bytes that have not arrived, each to be PUT to its URL. */
  parts: z.array(z.object({ start: z.int(), end: z.int(), url: z.string() })),
});
export type BundleStarted = z.infer<typeof BundleStarted>;

/** Whether an occurrence's transform places it in the whole product, or in its parent. */
export const TransformReading = z.enum(['absolute', 'relative']);
export type TransformReading = z.infer<typeof TransformReading>;

export const SubmitPlmXmlImport = z.object({
  type: z.literal('plmxml-import'),
  /** The uploaded export. */
  bundleId: z.uuid(),
  /** For the job's title, such as the name of the folder. */
  exportName: line(1, 200).optional(),
  /** How many batches may be worked on at a time, by all workers together. */
  maxWorkers: z.int().min(1).max(1000).default(15),
  /** Keeps each XML file in the assets that are its roots. */
  uploadXml: z.boolean().default(false),
  /** Changes nothing, and reports what would change. */
  dryRun: z.boolean().default(false),
  /** Detected when absent. */
  transforms: TransformReading.optional(),
  /** Lets an occurrence that overrides one path of instances move that instance. */
  applyOverrides: z.boolean().default(false),
  /** The code page of XML that is neither what it declares nor Unicode. */
  encoding: line(1, 40).optional(),
});
export type SubmitPlmXmlImport = z.infer<typeof SubmitPlmXmlImport>;

export const ImportTally = z.object({
  created: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  removed: z.int(),
  failed: z.int(),
});
export type ImportTally = z.infer<typeof ImportTally>;

export const PlmXmlImportResult = z.object({
  /** False if there is any problem. All that had none is imported even so. */
  success: z.boolean(),
  dryRun: z.boolean(),
  /** As it was submitted. Sent again without `dryRun`, it carries out a dry run's plan. */
  request: SubmitPlmXmlImport,
  /** The XML files, and how the transforms of each were read. */
  documents: z.array(z.object({ path: z.string(), transforms: TransformReading })),
  totalParts: z.int(),
  totalLinks: z.int(),
  /** `assetId` is absent if the asset was refused, or is yet to be made after a dry run. */
  roots: z.array(
    z.object({ assetId: z.string().optional(), assetName: z.string(), itemRevision: z.string() }),
  ),
  /** Metadata is counted in items. */
  counts: z.object({
    assets: ImportTally,
    metadata: ImportTally,
    geometryFiles: ImportTally,
    xmlFiles: ImportTally,
    links: ImportTally,
    linkMetadata: ImportTally,
  }),
  /** Like `problems`, the first 1,000, each as a sentence. */
  changes: z.array(z.string()),
  totalChanges: z.int(),
  problems: z.array(z.string()),
  totalProblems: z.int(),
  seconds: z.object({
    xmlParsing: z.number(),
    assetCreation: z.number(),
    parallelOperations: z.number(),
    linkMetadata: z.number(),
  }),
});
export type PlmXmlImportResult = z.infer<typeof PlmXmlImportResult>;
