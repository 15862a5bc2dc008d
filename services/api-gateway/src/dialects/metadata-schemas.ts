import type * as wire from '@vams/api';
import type {
  Actor,
  CreateSchemaRequest,
  MetadataSchema,
  SchemaField,
  UpdateSchemaRequest,
} from '@vams/contracts';
import { fromExtensionList } from './catalogue.js';
import { operation } from './common.js';
import { unlessEmpty } from './metadata.js';

export function fromCreateSchema(
  actor: Actor,
  body: wire.CreateMetadataSchema,
): CreateSchemaRequest {
  return {
    actor,
    databaseId: body.databaseId,
    entityType: body.metadataSchemaEntityType,
    name: body.schemaName,
    enabled: body.enabled,
    extensions: fromExtensionList(body.fileKeyTypeRestriction ?? ''),
    fields: body.fields.fields.map(fromField),
  };
}

export function fromUpdateSchema(
  actor: Actor,
  body: wire.UpdateMetadataSchema,
): UpdateSchemaRequest {
  const restriction = body.fileKeyTypeRestriction;
  return {
    actor,
    id: body.metadataSchemaId,
    name: body.schemaName,
    enabled: body.enabled,
    extensions:
      typeof restriction === 'string' ? { values: fromExtensionList(restriction) } : undefined,
    fields: body.fields?.fields.map(fromField) ?? [],
  };
}

export function toMetadataSchema(schema: MetadataSchema): wire.MetadataSchema {
  return {
    metadataSchemaId: schema.id,
    databaseId: schema.databaseId,
    schemaName: schema.name,
    metadataSchemaEntityType: schema.entityType as wire.MetadataEntityType,
    enabled: schema.enabled,
    fileKeyTypeRestriction: schema.extensions.join(',') || undefined,
    fields: { fields: schema.fields.map(toField) },
    createdBy: schema.createdBy,
    dateCreated: schema.createdAt.toISOString(),
    modifiedBy: schema.updatedBy,
    dateModified: schema.updatedAt.toISOString(),
  };
}

export function schemaChanged(
  verb: 'create' | 'update' | 'delete',
  id: string,
): wire.MetadataSchemaChanged {
  return { ...operation(verb, `Metadata schema ${verb}d successfully`), metadataSchemaId: id };
}

function fromField(field: wire.MetadataSchemaField): SchemaField {
  return {
    name: field.metadataFieldKeyName,
    type: field.metadataFieldValueType,
    required: field.required,
    sequence: field.sequence ?? undefined,
    dependsOn: field.dependsOnFieldKeyName ?? [],
    choices: field.controlledListKeys ?? [],
    defaultValue: field.defaultMetadataFieldValue ?? undefined,
  };
}

function toField(field: SchemaField): wire.MetadataSchemaField {
  return {
    metadataFieldKeyName: field.name,
    metadataFieldValueType: field.type,
    required: field.required,
    sequence: field.sequence,
    dependsOnFieldKeyName: unlessEmpty(field.dependsOn),
    controlledListKeys: unlessEmpty(field.choices),
    defaultMetadataFieldValue: field.defaultValue,
  };
}
