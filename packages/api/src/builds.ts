import { z } from 'zod';
import { AssetId, FilePath, line } from './common.js';

export const MAX_BUILD_RECORD_BYTES = 64 * 1024 ** 2;

/** Where the asset that a job makes has its build record. */
export const BUILD_RECORD_KEY = '/vams-build.json';

export const MeshUnit = z.enum(['m', 'cm', 'mm', 'in', 'ft']);
export type MeshUnit = z.infer<typeof MeshUnit>;

export const UpAxis = z.enum(['y', 'z']);
export type UpAxis = z.infer<typeof UpAxis>;

/** For every job that builds a model from stored parts. */
export const BuildOptions = z.object({
  allowMissing: z.boolean().default(false),
  onlyPrimaryFiles: z.boolean().default(false),
  meshUnit: MeshUnit.default('m').describe('The unit of OBJ, STL and PLY files'),
  upAxis: UpAxis.default('y').describe('With z, the whole result is turned so that Z becomes Y'),
});
export type BuildOptions = z.infer<typeof BuildOptions>;

export const RecordFile = z.object({ base64: z.base64() });

export const BuildKeyQuery = z.object({ key: FilePath.default(BUILD_RECORD_KEY) });
export type BuildKeyQuery = z.infer<typeof BuildKeyQuery>;

/** Where a build record is: with a job, in an asset, or in the request, byte for byte. */
export const BuildSource = z.union(
  [
    z.strictObject({ jobId: line(1, 256) }),
    z.strictObject({ assetId: AssetId, ...BuildKeyQuery.shape }),
    z.strictObject({ recordFile: RecordFile }),
  ],
  { error: 'needs exactly one of jobId, assetId and recordFile' },
);
export type BuildSource = z.infer<typeof BuildSource>;

export const CheckRecord = z.object({ recordFile: RecordFile });
export type CheckRecord = z.infer<typeof CheckRecord>;

export const BuildChange = z.object({
  kind: z.enum([
    'new-version',
    'moved',
    'archived',
    'deleted',
    'added',
    'unavailable',
    'link-added',
    'link-removed',
    'link-transformed',
  ]),
  message: z.string(),
  /** Of a link, the parent. */
  databaseId: z.string(),
  assetId: z.string(),
  assetName: z.string(),
  /** The file as it was recorded. Absent if the change is to the asset or a link. */
  key: z.string().optional(),
  currentKey: z.string().optional(),
  currentVersionId: z.string().optional(),
  link: z
    .object({ databaseId: z.string(), assetId: z.string(), alias: z.string().optional() })
    .optional(),
});
export type BuildChange = z.infer<typeof BuildChange>;

export const BuildChanges = z.object({
  upToDate: z.boolean(),
  changes: z.array(BuildChange),
  /** Whether the caller can still have every recorded version. If not, `obstacles` says why. */
  rebuildable: z.boolean(),
  obstacles: z.array(z.string()),
  totalAssets: z.int(),
  totalFiles: z.int(),
});
export type BuildChanges = z.infer<typeof BuildChanges>;
