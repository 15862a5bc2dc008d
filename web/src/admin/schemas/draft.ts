import type { MetadataEntityType, MetadataSchemaField } from '@vams/sdk';

export const GLOBAL = 'GLOBAL';
export const LIST = 'inline_controlled_list';

export const OWNERS: Record<MetadataEntityType, string> = {
  assetMetadata: 'Assets',
  fileMetadata: 'Files',
  fileAttribute: 'File attributes',
  assetLinkMetadata: 'Links',
  databaseMetadata: 'Databases',
};

/** A field while it is edited. */
export interface DraftField {
  id: number;
  name: string;
  type: string;
  required: boolean;
  /** One on each line. */
  choices: string;
  defaultValue: string;
  /** The ID of a field of this schema, which can thus be renamed, or a key from elsewhere. */
  dependsOn: (number | string)[];
}

export function newField(others: DraftField[]): DraftField {
  const id = Math.max(-1, ...others.map((other) => other.id)) + 1;
  return {
    id,
    name: '',
    type: 'string',
    required: false,
    choices: '',
    defaultValue: '',
    dependsOn: [],
  };
}

export function toDraft(fields: MetadataSchemaField[]): DraftField[] {
  const place = ({ sequence }: MetadataSchemaField): number => sequence ?? Number.MAX_SAFE_INTEGER;
  const sorted = fields.toSorted((a, b) => place(a) - place(b));
  const ids = new Map(sorted.map((field, id) => [field.metadataFieldKeyName, id]));
  return sorted.map((field, id) => ({
    id,
    name: field.metadataFieldKeyName,
    type: field.metadataFieldValueType,
    required: field.required,
    choices: field.controlledListKeys?.join('\n') ?? '',
    defaultValue: field.defaultMetadataFieldValue ?? '',
    dependsOn: (field.dependsOnFieldKeyName ?? []).map((name) => ids.get(name) ?? name),
  }));
}

export function fromDraft(fields: DraftField[]): MetadataSchemaField[] {
  return fields.map((field, index) => ({
    metadataFieldKeyName: field.name.trim(),
    metadataFieldValueType: field.type,
    required: field.required,
    sequence: index + 1,
    controlledListKeys: field.type === LIST ? choicesOf(field) : undefined,
    defaultMetadataFieldValue: field.defaultValue || undefined,
    dependsOnFieldKeyName: dependenciesOf(field, fields),
  }));
}

export function choicesOf({ choices }: DraftField): string[] {
  return [
    ...new Set(
      choices
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean),
    ),
  ];
}

export function dependenciesOf({ dependsOn }: DraftField, fields: DraftField[]): string[] {
  return dependsOn.map(
    (target) => fields.find(({ id }) => id === target)?.name.trim() ?? String(target),
  );
}

export function withoutField(fields: DraftField[], id: number): DraftField[] {
  return fields
    .filter((field) => field.id !== id)
    .map((field) => ({ ...field, dependsOn: field.dependsOn.filter((target) => target !== id) }));
}

/** What the server would refuse, by the input that shows it. */
export function faultsOf(
  field: DraftField,
  fields: DraftField[],
): { name?: string; choices?: string } {
  const name = field.name.trim();
  if (!name) return { name: 'Give it a key' };
  if (fields.find((other) => other.name.trim() === name) !== field)
    return { name: 'This key is taken' };
  return field.type === LIST && choicesOf(field).length === 0
    ? { choices: 'Give at least one' }
    : {};
}
