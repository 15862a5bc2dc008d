import { z } from 'zod';
import { AssetOperation, CurrentVersion } from './assets.js';
import { AssetParams, FilePath, line, NextToken, text, Timestamp } from './common.js';

const Alias = line(0, 64);

export const AssetVersionParams = AssetParams.extend({
  assetVersionId: z.string().regex(/^\d{1,9}$/, 'must be the number of a version'),
});
export type AssetVersionParams = z.infer<typeof AssetVersionParams>;

export const CreateAssetVersion = z
  .object({
    comment: text(1, 256),
    versionAlias: Alias.nullish(),
    useLatestFiles: z.boolean().default(false),
    files: z.array(z.object({ relativeKey: FilePath, versionId: text(1, 256) })).nullish(),
  })
  .refine(
    ({ useLatestFiles, files }) => useLatestFiles === !files?.length,
    'must have either useLatestFiles: true or a list of files',
  );
export type CreateAssetVersion = z.infer<typeof CreateAssetVersion>;

export const RevertAssetVersion = z.object({
  comment: text(0, 256).nullish(),
  revertMetadata: z.boolean().default(false),
});
export type RevertAssetVersion = z.infer<typeof RevertAssetVersion>;

export const UpdateAssetVersion = z
  .object({ comment: text(1, 1024), versionAlias: Alias.describe('Empty to remove it') })
  .partial()
  .refine((fields) => Object.keys(fields).length > 0, 'must have comment or versionAlias');
export type UpdateAssetVersion = z.infer<typeof UpdateAssetVersion>;

export const AssetVersionOperation = AssetOperation.extend({
  assetVersionId: z.string(),
  skippedFiles: z.array(z.string()).optional(),
});
export type AssetVersionOperation = z.infer<typeof AssetVersionOperation>;

export const AssetVersionSummary = CurrentVersion.extend({
  isCurrent: z.boolean(),
  isArchived: z.boolean(),
  fileCount: z.int(),
});
export type AssetVersionSummary = z.infer<typeof AssetVersionSummary>;

export const AssetVersionList = z.object({ versions: z.array(AssetVersionSummary), NextToken });
export type AssetVersionList = z.infer<typeof AssetVersionList>;

export const AssetVersion = z.object({
  assetId: z.string(),
  assetVersionId: z.string(),
  dateCreated: Timestamp,
  createdBy: z.string(),
  comment: z.string(),
  versionAlias: z.string().optional(),
  isArchived: z.boolean(),
  files: z.array(
    z.object({
      relativeKey: z.string(),
      versionId: z.string(),
      size: z.int().optional(),
      lastModified: Timestamp.optional(),
      etag: z.string().optional(),
      isPermanentlyDeleted: z.boolean(),
      isLatestVersionArchived: z.boolean(),
    }),
  ),
  versionedMetadata: z.array(
    z.object({
      type: z.enum(['metadata', 'attribute']),
      filePath: z.string().describe('"/" for the asset itself'),
      metadataKey: z.string(),
      metadataValue: z.string(),
      metadataValueType: z.string(),
    }),
  ),
});
export type AssetVersion = z.infer<typeof AssetVersion>;
