import { z } from 'zod';
import { DatabaseId, NextToken, text, Timestamp } from './common.js';

export const Bucket = z.object({
  bucketId: z.uuid(),
  bucketName: z.string(),
  baseAssetsPrefix: z.string(),
});
export type Bucket = z.infer<typeof Bucket>;

export const BucketList = z.object({ Items: z.array(Bucket) });
export type BucketList = z.infer<typeof BucketList>;

export const Database = z.object({
  databaseId: z.string(),
  description: z.string(),
  dateCreated: Timestamp,
  assetCount: z.int(),
  defaultBucketId: z.uuid(),
  bucketName: z.string(),
  baseAssetsPrefix: z.string(),
  restrictMetadataOutsideSchemas: z.boolean(),
  restrictFileUploadsToExtensions: z.string(),
});
export type Database = z.infer<typeof Database>;

export const DatabaseList = z.object({ Items: z.array(Database), NextToken });
export type DatabaseList = z.infer<typeof DatabaseList>;

export const CreateDatabase = z.object({
  databaseId: DatabaseId.min(4).refine((id) => id.toUpperCase() !== 'GLOBAL', 'is reserved'),
  description: text(4, 256),
  defaultBucketId: z.string().optional(),
  restrictMetadataOutsideSchemas: z.boolean().default(false),
  /** Such as ".glb,.png". Empty, or with ".all", it allows any. */
  restrictFileUploadsToExtensions: text(0, 2048).default(''),
});
export type CreateDatabase = z.infer<typeof CreateDatabase>;

export const DatabaseCreated = z.object({ databaseId: z.string(), message: z.string() });
export type DatabaseCreated = z.infer<typeof DatabaseCreated>;
