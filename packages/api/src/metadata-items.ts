import { z } from 'zod';
import { FilePath, line, NextToken, PageQuery, Timestamp } from './common.js';

export const MetadataKey = line(1, 256);

/** Unlike other text it is not normalized, so that it comes back exactly as it was given. */
export const MetadataValue = z
  .string()
  .regex(/^[^\0\p{Surrogate}]*$/u, 'must not hold a NUL or half a surrogate pair');

/** The catalogue knows the types, and names them all when it is given another. */
export const MetadataValueType = line(1, 64)
  .toLowerCase()
  .meta({ examples: ['string', 'number', 'boolean', 'date', 'json', 'xyz', 'matrix4x4'] });

export const MetadataQuery = PageQuery.extend({
  assetVersionId: z
    .string()
    .regex(/^\d{1,9}$/, 'must be the number of a version')
    .optional(),
});
export type MetadataQuery = z.infer<typeof MetadataQuery>;

export const FileMetadataTarget = z.object({
  filePath: FilePath,
  type: z.enum(['metadata', 'attribute']).default('metadata'),
});
export type FileMetadataTarget = z.infer<typeof FileMetadataTarget>;

export const FileMetadataQuery = MetadataQuery.extend(FileMetadataTarget.shape);
export type FileMetadataQuery = z.infer<typeof FileMetadataQuery>;

export const MetadataItem = z.object({
  metadataKey: z.string(),
  metadataValue: z.string(),
  metadataValueType: z.string(),
  metadataSchemaField: z.literal(true).optional(),
  metadataSchemaRequired: z.boolean().optional(),
  metadataSchemaSequence: z.int().optional(),
  metadataSchemaDefaultValue: z.string().optional(),
  metadataSchemaDependsOn: z.array(z.string()).optional(),
  metadataSchemaControlledListKeys: z.array(z.string()).optional(),
});
export type MetadataItem = z.infer<typeof MetadataItem>;

export const MetadataList = z.object({
  metadata: z.array(MetadataItem),
  missingRequiredKeys: z.array(z.string()),
  restrictMetadataOutsideSchemas: z.boolean(),
  NextToken,
  message: z.string(),
});
export type MetadataList = z.infer<typeof MetadataList>;

export const SetMetadata = z.object({
  metadata: z
    .array(
      z.object({
        metadataKey: MetadataKey,
        metadataValue: MetadataValue,
        metadataValueType: MetadataValueType.optional(),
      }),
    )
    .max(500),
  updateType: z.enum(['update', 'replace_all']).default('update'),
});
export type SetMetadata = z.infer<typeof SetMetadata>;

export const SetFileMetadata = SetMetadata.extend(FileMetadataTarget.shape);
export type SetFileMetadata = z.infer<typeof SetFileMetadata>;

export const DeleteMetadata = z.object({ metadataKeys: z.array(MetadataKey).min(1).max(500) });
export type DeleteMetadata = z.infer<typeof DeleteMetadata>;

export const DeleteFileMetadata = DeleteMetadata.extend(FileMetadataTarget.shape);
export type DeleteFileMetadata = z.infer<typeof DeleteFileMetadata>;

/** The answer to a write. One that is refused for its items has these fields too, with a 400. */
export const MetadataOutcome = z.object({
  success: z.boolean(),
  totalItems: z.int(),
  successCount: z.int(),
  failureCount: z.int(),
  successfulItems: z.array(z.string()),
  failedItems: z.array(z.object({ key: z.string(), error: z.string() })),
  message: z.string(),
  timestamp: Timestamp,
});
export type MetadataOutcome = z.infer<typeof MetadataOutcome>;
