import { z } from 'zod';
import { line, NextToken, Timestamp } from './common.js';

export const ExportRequest = z.object({
  generatePresignedUrls: z.boolean().default(false),
  includeFolderFiles: z.boolean().default(false),
  includeOnlyPrimaryTypeFiles: z.boolean().default(false),
  includeArchivedFiles: z.boolean().default(false),
  fileExtensions: z.array(line(1, 64)).max(100).nullish(),
  includeFileMetadata: z.boolean().default(true),
  includeAssetMetadata: z.boolean().default(true),
  includeAssetLinkMetadata: z.boolean().default(true),
  fetchAssetRelationships: z.boolean().default(true),
  fetchEntireChildrenSubtrees: z.boolean().default(false),
  includeParentRelationships: z.boolean().default(false),
  maxAssets: z.int().min(1).max(1000).default(100),
  startingToken: z.string().nullish(),
});
export type ExportRequest = z.infer<typeof ExportRequest>;

export const ExportedMetadata = z.record(
  z.string(),
  z.object({ valueType: z.string(), value: z.string() }),
);
export type ExportedMetadata = z.infer<typeof ExportedMetadata>;

export const ExportedFile = z.object({
  fileName: z.string(),
  key: z.string().describe("The asset's ID, followed by the relative path"),
  relativePath: z.string(),
  isFolder: z.boolean(),
  size: z.int().optional(),
  sha256: z.string().optional(),
  dateCreatedCurrentVersion: Timestamp,
  versionId: z.string().optional(),
  storageClass: z.string(),
  isArchived: z.boolean(),
  currentAssetVersionFileVersionMismatch: z.boolean(),
  primaryType: z.string().optional(),
  previewFile: z.string(),
  metadata: ExportedMetadata,
  attributes: ExportedMetadata,
  presignedFileDownloadUrl: z.string().optional(),
  presignedFileDownloadExpiresIn: z.int().optional(),
});
export type ExportedFile = z.infer<typeof ExportedFile>;

export const ExportedAsset = z.object({
  is_root_lookup_asset: z.boolean(),
  id: z.string(),
  databaseid: z.string(),
  assetid: z.string(),
  assetname: z.string(),
  assettype: z.string(),
  bucketid: z.uuid(),
  bucketname: z.string(),
  bucketprefix: z.string(),
  description: z.string(),
  isdistributable: z.boolean(),
  tags: z.array(z.string()),
  asset_version_id: z.string(),
  asset_version_createdate: Timestamp,
  asset_version_comment: z.string(),
  archived: z.boolean(),
  metadata: ExportedMetadata,
  files: z.array(ExportedFile),
});
export type ExportedAsset = z.infer<typeof ExportedAsset>;

export const MaskedAsset = z.object({
  unauthorizedAsset: z.literal(true),
  databaseId: z.string(),
  assetId: z.string(),
  assetid: z.string(),
});
export type MaskedAsset = z.infer<typeof MaskedAsset>;

export const ExportedRelationship = z.object({
  parentAssetId: z.string(),
  parentAssetDatabaseId: z.string(),
  childAssetId: z.string(),
  childAssetDatabaseId: z.string(),
  assetLinkType: z.literal('parentChild'),
  assetLinkId: z.uuid(),
  assetLinkAliasId: z.string().optional(),
  metadata: ExportedMetadata,
});
export type ExportedRelationship = z.infer<typeof ExportedRelationship>;

export const ExportPage = z.object({
  assets: z.array(z.union([ExportedAsset, MaskedAsset])),
  relationships: z.array(ExportedRelationship).describe('All of them, on the first page'),
  totalAssetsInTree: z.int(),
  assetsInThisPage: z.int(),
  NextToken,
});
export type ExportPage = z.infer<typeof ExportPage>;
