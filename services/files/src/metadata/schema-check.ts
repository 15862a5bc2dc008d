import type { MetadataSchema, SchemaField } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { choiceFault } from './enforcement.js';
import { valueFault } from './values.js';

const MAX_FIELDS_BYTES = 256 * 1024;

type Definition = Pick<MetadataSchema, 'entityType' | 'extensions' | 'fields'>;

/** Refuses a schema that contradicts itself. */
export function requireSound(schema: Definition): void {
  const fault = schemaFault(schema);
  if (fault) throw new VamsError('invalid', 'INVALID_SCHEMA', fault);
}

function schemaFault(schema: Definition): string | undefined {
  const { entityType, extensions, fields } = schema;
  if (extensions.length > 0 && !['fileMetadata', 'fileAttribute'].includes(entityType)) {
    return `Only a schema for files can be restricted to extensions, such as "${extensions[0]}"`;
  }
  if (Buffer.byteLength(JSON.stringify(fields)) > MAX_FIELDS_BYTES) {
    return `The fields take more than ${MAX_FIELDS_BYTES} bytes as JSON`;
  }
  for (const field of fields) {
    const fault = definitionFault(field, schema);
    if (fault) return `Field "${field.name}": ${fault}`;
  }
  return undefined;
}

function definitionFault(
  field: SchemaField,
  { entityType, fields }: Definition,
): string | undefined {
  const { name, type, choices, dependsOn, defaultValue = '' } = field;
  if (fields.find((other) => other.name === name) !== field) return 'It is defined twice';
  if (dependsOn.includes(name)) return 'It depends on itself';
  if (entityType === 'fileAttribute' && type !== 'string') return 'An attribute must be a string';
  if ((type === 'inline_controlled_list') !== choices.length > 0) {
    return 'The type inline_controlled_list needs a list of values, and no other type takes one';
  }
  return valueFault(type, defaultValue) ?? choiceFault(field, defaultValue);
}
