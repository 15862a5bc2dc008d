import { z } from 'zod';
import {
  AssetId,
  DatabaseId,
  Flag,
  line,
  Name,
  NextToken,
  Operation,
  PageQuery,
  text,
  Timestamp,
} from './common.js';

export const AssetName = line(1, 256);

const Description = text(4, 256);
const Tags = z.array(Name).max(100);
const Reason = text(0, 256).nullish();

export const CurrentVersion = z.object({
  Version: z.string(),
  DateModified: Timestamp,
  Comment: z.string(),
  description: z.string(),
  createdBy: z.string(),
  versionAlias: z.string().optional(),
});
export type CurrentVersion = z.infer<typeof CurrentVersion>;

export const Asset = z.object({
  databaseId: z.string(),
  assetId: z.string(),
  assetName: z.string(),
  description: z.string(),
  isDistributable: z.boolean(),
  tags: z.array(z.string()),
  assetType: z.string(),
  status: z.enum(['active', 'archived']),
  bucketId: z.uuid(),
  bucketName: z.string(),
  currentVersion: CurrentVersion,
  assetLocation: z.object({ Key: z.string() }),
  previewLocation: z.object({ Key: z.string() }).optional(),
  createdBy: z.string(),
  dateCreated: Timestamp,
  dateModified: Timestamp,
  archivedAt: Timestamp.optional(),
  archivedBy: z.string().optional(),
  archivedReason: z.string().optional(),
});
export type Asset = z.infer<typeof Asset>;

export const AssetQuery = z.object({ showArchived: Flag.default(false) });
export type AssetQuery = z.infer<typeof AssetQuery>;

export const AssetListQuery = PageQuery.extend(AssetQuery.shape);
export type AssetListQuery = z.infer<typeof AssetListQuery>;

export const AssetList = z.object({ Items: z.array(Asset), NextToken });
export type AssetList = z.infer<typeof AssetList>;

export const CreateAsset = z.object({
  databaseId: DatabaseId,
  assetId: AssetId.optional(),
  assetName: AssetName,
  description: Description,
  isDistributable: z.boolean(),
  tags: Tags.default([]),
  bucketExistingKey: z.string().max(0, 'is not supported; upload the files instead').nullish(),
});
export type CreateAsset = z.infer<typeof CreateAsset>;

export const AssetCreated = z.object({ assetId: z.string(), message: z.string() });
export type AssetCreated = z.infer<typeof AssetCreated>;

export const UpdateAsset = z
  .object({
    assetName: AssetName,
    description: Description,
    isDistributable: z.boolean(),
    tags: Tags,
  })
  .partial()
  .refine(
    (fields) => Object.keys(fields).length > 0,
    'must have assetName, description, isDistributable or tags',
  );
export type UpdateAsset = z.infer<typeof UpdateAsset>;

export const ArchiveAsset = z.object({ reason: Reason });
export type ArchiveAsset = z.infer<typeof ArchiveAsset>;

export const UnarchiveAsset = z.object({ confirmUnarchive: z.literal(true), reason: Reason });
export type UnarchiveAsset = z.infer<typeof UnarchiveAsset>;

export const DeleteAsset = z.object({ confirmPermanentDelete: z.literal(true), reason: Reason });
export type DeleteAsset = z.infer<typeof DeleteAsset>;

export const AssetOperation = Operation.extend({ assetId: z.string() });
export type AssetOperation = z.infer<typeof AssetOperation>;
