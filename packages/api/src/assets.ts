import { z } from 'zod';
import { AssetId, DatabaseId, line, Name, NextToken, text, Timestamp } from './common.js';

export const AssetName = line(1, 256);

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
  assetLocation: z.object({ Key: z.string() }),
  createdBy: z.string(),
  dateCreated: Timestamp,
  dateModified: Timestamp,
});
export type Asset = z.infer<typeof Asset>;

export const AssetList = z.object({ Items: z.array(Asset), NextToken });
export type AssetList = z.infer<typeof AssetList>;

export const CreateAsset = z.object({
  databaseId: DatabaseId,
  assetId: AssetId.optional(),
  assetName: AssetName,
  description: text(4, 256),
  isDistributable: z.boolean(),
  tags: z.array(Name).max(100).default([]),
});
export type CreateAsset = z.infer<typeof CreateAsset>;

export const AssetCreated = z.object({ assetId: z.string(), message: z.string() });
export type AssetCreated = z.infer<typeof AssetCreated>;
