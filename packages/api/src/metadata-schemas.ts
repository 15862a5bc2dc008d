import { z } from 'zod';
import { DatabaseId, line, Name, NextToken, Operation, PageQuery, Timestamp } from './common.js';
import { MetadataKey, MetadataValue, MetadataValueType } from './metadata-items.js';

export const MetadataEntityType = z.enum([
  'databaseMetadata',
  'assetMetadata',
  'fileMetadata',
  'fileAttribute',
  'assetLinkMetadata',
]);
export type MetadataEntityType = z.infer<typeof MetadataEntityType>;

const EntityTypeInAnyCase = z.preprocess(
  (given: string) =>
    MetadataEntityType.options.find(
      (type) => typeof given === 'string' && type.toLowerCase() === given.toLowerCase(),
    ) ?? given,
  MetadataEntityType,
);

const DatabaseOrGlobal = DatabaseId.overwrite((id) => (/^global$/i.test(id) ? 'GLOBAL' : id));
const SchemaId = line(1, 63);

export const MetadataSchemaField = z.object({
  metadataFieldKeyName: MetadataKey,
  metadataFieldValueType: MetadataValueType,
  required: z.boolean().default(false),
  sequence: z.int32().min(0).nullish(),
  dependsOnFieldKeyName: z.array(MetadataKey).max(20).nullish(),
  controlledListKeys: z.array(MetadataValue.min(1)).max(5000).nullish(),
  defaultMetadataFieldValue: MetadataValue.nullish(),
});
export type MetadataSchemaField = z.infer<typeof MetadataSchemaField>;

const Fields = z.object({ fields: z.array(MetadataSchemaField).min(1).max(500) });

/** Separated by commas. Empty, or `.all`, for every file. */
const Extensions = line(0, 1024).nullish();

export const MetadataSchema = z.object({
  metadataSchemaId: z.uuid(),
  databaseId: z.string(),
  schemaName: z.string(),
  metadataSchemaEntityType: MetadataEntityType,
  enabled: z.boolean(),
  fileKeyTypeRestriction: z.string().optional(),
  fields: Fields,
  createdBy: z.string(),
  dateCreated: Timestamp,
  modifiedBy: z.string(),
  dateModified: Timestamp,
});
export type MetadataSchema = z.infer<typeof MetadataSchema>;

export const MetadataSchemaParams = z.object({
  databaseId: DatabaseOrGlobal,
  metadataSchemaId: SchemaId,
});
export type MetadataSchemaParams = z.infer<typeof MetadataSchemaParams>;

export const MetadataSchemaQuery = PageQuery.extend({
  databaseId: DatabaseOrGlobal.optional(),
  metadataEntityType: EntityTypeInAnyCase.optional(),
});
export type MetadataSchemaQuery = z.infer<typeof MetadataSchemaQuery>;

export const MetadataSchemaList = z.object({
  Items: z.array(MetadataSchema),
  NextToken,
  message: z.string(),
});
export type MetadataSchemaList = z.infer<typeof MetadataSchemaList>;

export const CreateMetadataSchema = z.object({
  databaseId: DatabaseOrGlobal,
  metadataSchemaEntityType: EntityTypeInAnyCase,
  schemaName: Name,
  fileKeyTypeRestriction: Extensions,
  fields: Fields,
  enabled: z.boolean().default(true),
});
export type CreateMetadataSchema = z.infer<typeof CreateMetadataSchema>;

export const UpdateMetadataSchema = z.object({
  metadataSchemaId: SchemaId,
  schemaName: Name.optional(),
  fileKeyTypeRestriction: Extensions,
  fields: Fields.optional(),
  enabled: z.boolean().optional(),
});
export type UpdateMetadataSchema = z.infer<typeof UpdateMetadataSchema>;

export const DeleteMetadataSchema = z.object({ confirmDelete: z.literal(true) });
export type DeleteMetadataSchema = z.infer<typeof DeleteMetadataSchema>;

export const MetadataSchemaChanged = Operation.extend({ metadataSchemaId: z.uuid() });
export type MetadataSchemaChanged = z.infer<typeof MetadataSchemaChanged>;
