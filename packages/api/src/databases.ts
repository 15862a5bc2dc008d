import { z } from 'zod';
import { DatabaseId, Flag, NextToken, Operation, PageQuery, text, Timestamp } from './common.js';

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
  dateDeleted: Timestamp.optional(),
});
export type Database = z.infer<typeof Database>;

export const DatabaseQuery = z.object({ showDeleted: Flag.default(false) });
export type DatabaseQuery = z.infer<typeof DatabaseQuery>;

export const DatabaseListQuery = PageQuery.extend(DatabaseQuery.shape);
export type DatabaseListQuery = z.infer<typeof DatabaseListQuery>;

export const DatabaseList = z.object({ Items: z.array(Database), NextToken });
export type DatabaseList = z.infer<typeof DatabaseList>;

const Description = text(4, 256);
const BucketId = text(0, 256);
/** Such as ".glb,.png". Empty, or with ".all", it allows any. */
const Extensions = text(0, 2048);

export const CreateDatabase = z.object({
  databaseId: DatabaseId.min(4).refine((id) => id.toUpperCase() !== 'GLOBAL', 'is reserved'),
  description: Description,
  defaultBucketId: BucketId.optional(),
  restrictMetadataOutsideSchemas: z.boolean().default(false),
  restrictFileUploadsToExtensions: Extensions.default(''),
});
export type CreateDatabase = z.infer<typeof CreateDatabase>;

export const DatabaseCreated = z.object({ databaseId: z.string(), message: z.string() });
export type DatabaseCreated = z.infer<typeof DatabaseCreated>;

export const UpdateDatabase = z
  .object({
    description: Description,
    defaultBucketId: BucketId,
    restrictMetadataOutsideSchemas: z.boolean(),
    restrictFileUploadsToExtensions: Extensions,
  })
  .partial()
  .refine((fields) => Object.keys(fields).length > 0, 'must have a field to change');
export type UpdateDatabase = z.infer<typeof UpdateDatabase>;

export const DatabaseOperation = Operation.extend({ databaseId: z.string() });
export type DatabaseOperation = z.infer<typeof DatabaseOperation>;
