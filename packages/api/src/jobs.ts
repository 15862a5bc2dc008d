import { z } from 'zod';
import { AssetName } from './assets.js';
import { BuildOptions, BuildSource } from './builds.js';
import { AssetId, DatabaseParams, line, NextToken, Timestamp } from './common.js';
import { PlmXmlImportResult, SubmitPlmXmlImport } from './plmxml.js';

export const MAX_BOM_BYTES = 64 * 1024 ** 2;

export const MatrixLayout = z.enum(['column-major', 'row-major']);
export type MatrixLayout = z.infer<typeof MatrixLayout>;

export const SubmitBomAssembly = z
  .object({
    type: z.literal('bom-assembly'),
    /** The BOM itself. */
    bom: z.record(z.string(), z.unknown()).optional(),
    /** Or its file, byte for byte. `encoding` names the code page of one that is not Unicode. */
    bomFile: z
      .object({ name: line(1, 200), base64: z.base64(), encoding: line(1, 40).optional() })
      .optional(),
    /** Detected when absent. */
    matrixLayout: MatrixLayout.optional(),
    ...BuildOptions.shape,
    /** Keeps the results and the BOM in a new asset of this name. */
    assetCreateName: AssetName.optional(),
  })
  .refine(({ bom, bomFile }) => !bom !== !bomFile, 'needs exactly one of bom and bomFile');

export const SubmitGlbCombine = z.object({
  type: z.literal('glb-combine'),
  /** The root of the tree. */
  assetId: AssetId,
  ...BuildOptions.shape,
  assetCreateName: AssetName.optional(),
});

export const SubmitRebuild = z
  .object({
    type: z.literal('rebuild'),
    from: BuildSource,
    /** Takes the parts and their links as they are now, instead of the recorded versions. */
    latest: z.boolean().default(false),
    assetCreateName: AssetName.optional(),
    /** Or keeps the results as new versions of this asset's files. */
    updateAssetId: AssetId.optional(),
  })
  .refine(
    ({ assetCreateName, updateAssetId }) => !assetCreateName || !updateAssetId,
    'takes only one of assetCreateName and updateAssetId',
  );

export const SubmitPreview = z.object({
  type: z.literal('preview'),
  assetId: AssetId,
  /** A file, or a folder with a slash at its end. The whole asset when absent. */
  key: line(1, 1024).optional(),
});

export const SubmitJob = z.discriminatedUnion('type', [
  SubmitBomAssembly,
  SubmitGlbCombine,
  SubmitRebuild,
  SubmitPlmXmlImport,
  SubmitPreview,
]);
export type SubmitJob = z.infer<typeof SubmitJob>;

export const JobSubmitted = z.object({ jobId: z.string() });
export type JobSubmitted = z.infer<typeof JobSubmitted>;

export const JobParams = DatabaseParams.extend({ jobId: line(1, 256) });
export type JobParams = z.infer<typeof JobParams>;

export const JobOutputParams = JobParams.extend({ name: line(1, 1024) });
export type JobOutputParams = z.infer<typeof JobOutputParams>;

export const JobResult = z.object({
  /** Each is served at `…/jobs/{jobId}/outputs/{name}`. */
  outputs: z.array(
    z.object({ name: z.string(), contentType: z.string(), size: z.int(), sha256: z.string() }),
  ),
  outputsExpireAt: Timestamp.optional(),
  /** The file versions that went in. */
  inputs: z.array(
    z.object({
      databaseId: z.string(),
      assetId: z.string(),
      key: z.string(),
      versionId: z.string(),
      sha256: z.string(),
    }),
  ),
  /** Holds every output. */
  asset: z
    .object({ databaseId: z.string(), assetId: z.string(), assetName: z.string() })
    .optional(),
  bomAssembly: z
    .object({
      matrixLayout: MatrixLayout,
      totalNodes: z.int(),
      totalSources: z.int(),
      assemblies: z.array(
        z.object({
          rootNodeId: z.string(),
          rootSource: z.string(),
          /** The name of its GLB among the outputs. */
          output: z.string(),
          placements: z.int(),
          parts: z.int(),
        }),
      ),
    })
    .optional(),
  /** Its GLB is the first output. */
  glbCombine: z
    .object({ rootAssetName: z.string(), links: z.int(), placements: z.int(), parts: z.int() })
    .optional(),
  build: z
    .object({
      /** The name of the build record among the outputs. That one does not expire. */
      record: z.string(),
      assets: z.int(),
      /** The model files that were placed, those converted now, and those converted before. */
      models: z.int(),
      converted: z.int(),
      cached: z.int(),
    })
    .optional(),
  plmxmlImport: PlmXmlImportResult.optional(),
  /** The files that were previewed, and those of them whose content had been seen before. */
  preview: z.object({ assetId: z.string(), files: z.int(), cached: z.int() }).optional(),
});
export type JobResult = z.infer<typeof JobResult>;

export const JobSummary = z.object({
  jobId: z.string(),
  databaseId: z.string(),
  type: z.string(),
  /** Such as `Assemble drone.json`. */
  title: z.string(),
  status: z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']),
  submittedBy: z.string(),
  attempts: z.int(),
  /** An import succeeds despite its problems. They are in its result. */
  totalProblems: z.int(),
  /** `total` is 0 while it is not known. */
  progress: z.object({ phase: z.string(), done: z.int(), total: z.int() }),
  error: z
    .object({ code: z.string(), message: z.string(), problems: z.array(z.string()) })
    .optional(),
  createdAt: Timestamp,
  startedAt: Timestamp.optional(),
  finishedAt: Timestamp.optional(),
});
export type JobSummary = z.infer<typeof JobSummary>;

export const Job = JobSummary.extend({
  warnings: z.array(z.string()),
  result: JobResult.optional(),
});
export type Job = z.infer<typeof Job>;

export const JobList = z.object({ Items: z.array(JobSummary), NextToken });
export type JobList = z.infer<typeof JobList>;
