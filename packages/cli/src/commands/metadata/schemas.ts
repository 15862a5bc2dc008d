import type {
  CreateMetadataSchema,
  MetadataEntityType,
  MetadataSchema,
  MetadataSchemaField,
} from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, table } from '../../terminal/text.js';

const DATABASE = ['-d, --database-id <id>', 'The ID of a database, or GLOBAL'] as const;
const SCHEMA = ['-s, --schema-id <id>', 'The ID of the schema'] as const;
const ENTITY_TYPE = [
  '-e, --entity-type <type>',
  'databaseMetadata, assetMetadata, fileMetadata, fileAttribute or assetLinkMetadata',
] as const;

export const schemaCommands: CommandGroup = (program, define) => {
  const group = program
    .command('metadata-schema')
    .description('Say which metadata is needed and allowed');
  const command = (name: string, description: string): Command =>
    group.command(name).description(description);
  const onSchema = (name: string, description: string): Command =>
    command(name, description)
      .requiredOption(...DATABASE)
      .requiredOption(...SCHEMA);

  define(
    withJsonBody(
      withPaging(
        command('list', 'List schemas')
          .option(...DATABASE)
          .option(...ENTITY_TYPE),
      ),
    ),
    list,
  );
  define(onSchema('get', 'Show a schema and its fields'), get);
  define(
    withSettings(
      command('create', 'Create a schema, with its fields in --json-input')
        .option(...DATABASE)
        .option(...ENTITY_TYPE),
    ),
    create,
  );
  define(withSettings(command('update', 'Change a schema').requiredOption(...SCHEMA)), update);
  define(
    onSchema('delete', 'Delete a schema, and keep the metadata').option(
      '--confirm',
      'Really delete it (required)',
    ),
    remove,
  );
};

function withSettings(command: Command): Command {
  return withJsonBody(
    command
      .option('--name <name>', 'The name of the schema')
      .option('--extensions <list>', 'Apply it only to such files, as in .glb,.stp')
      .option('--enabled', 'Enforce it, as a new schema is')
      .option('--no-enabled', 'Do not enforce it'),
  );
}

interface ScopeOptions {
  databaseId?: string;
  entityType?: MetadataEntityType;
  jsonInput?: object;
}

interface SettingOptions {
  name?: string;
  extensions?: string;
  enabled?: boolean;
  jsonInput?: object;
}

interface SchemaOptions {
  databaseId: string;
  schemaId: string;
}

const COLUMNS: Columns<MetadataSchema> = {
  DATABASE: (schema) => schema.databaseId,
  ID: (schema) => schema.metadataSchemaId,
  FOR: (schema) => schema.metadataSchemaEntityType,
  FILES: (schema) => schema.fileKeyTypeRestriction ?? '',
  ENABLED: (schema) => (schema.enabled ? 'yes' : 'no'),
  NAME: (schema) => schema.schemaName,
};

const FIELD_COLUMNS: Columns<MetadataSchemaField> = {
  FIELD: (field) => field.metadataFieldKeyName,
  TYPE: (field) => field.metadataFieldValueType,
  REQUIRED: (field) => (field.required ? 'yes' : 'no'),
  DEFAULT: (field) => field.defaultMetadataFieldValue ?? '',
  'DEPENDS ON': (field) => field.dependsOnFieldKeyName?.join(', ') ?? '',
  VALUES: (field) => field.controlledListKeys?.join(', ') ?? '',
};

function list(
  { jsonInput, entityType, ...given }: ScopeOptions & PagingOptions,
  { connect, terminal }: Context,
): Promise<Result> {
  const options = overlay(jsonInput, { ...given, metadataEntityType: entityType });
  const { databaseId, metadataEntityType } = options;
  const { metadataSchemas } = connect();
  // AWS's client has no --auto-paginate here, so --max-items works without it.
  const autoPaginate = options.autoPaginate ?? options.maxItems !== undefined;
  return showList({ ...options, autoPaginate }, terminal, {
    noun: 'schema',
    field: 'Items',
    fetchPage: (query) => metadataSchemas.list({ databaseId, metadataEntityType, ...query }),
    columns: COLUMNS,
  });
}

async function get({ databaseId, schemaId }: SchemaOptions, { connect }: Context): Promise<Result> {
  const json = await connect().metadataSchemas.get({ databaseId, metadataSchemaId: schemaId });
  return {
    json,
    lines: [...table([json], COLUMNS), '', ...table(json.fields.fields, FIELD_COLUMNS)],
  };
}

function settingsOf(options: SettingOptions): Partial<CreateMetadataSchema> {
  const { jsonInput, name, extensions, enabled } = options;
  return overlay(jsonInput, { schemaName: name, fileKeyTypeRestriction: extensions, enabled });
}

async function create(
  options: ScopeOptions & SettingOptions,
  { connect }: Context,
): Promise<Result> {
  const given = settingsOf(options);
  const body = {
    ...given,
    databaseId: required(options.databaseId ?? given.databaseId, '--database-id'),
    metadataSchemaEntityType: required(
      options.entityType ?? given.metadataSchemaEntityType,
      '--entity-type',
    ),
    schemaName: required(given.schemaName, '--name'),
    fields: required(given.fields, '--json-input with "fields"'),
  };
  const json = await connect().metadataSchemas.create(body);
  return { json, lines: [`Created the schema ${json.metadataSchemaId}`] };
}

async function update(
  options: SettingOptions & { schemaId: string },
  { connect }: Context,
): Promise<Result> {
  const settings = settingsOf(options);
  if (Object.keys(settings).length === 0) throw usageError('Give something to change');
  const json = await connect().metadataSchemas.update({
    ...settings,
    metadataSchemaId: options.schemaId,
  });
  return { json, lines: [`Updated the schema ${options.schemaId}`] };
}

async function remove(
  { databaseId, schemaId, confirm }: SchemaOptions & { confirm?: true },
  { connect }: Context,
): Promise<Result> {
  required(confirm, '--confirm');
  const json = await connect().metadataSchemas.delete({ databaseId, metadataSchemaId: schemaId });
  return { json, lines: [`Deleted the schema ${schemaId}`] };
}
