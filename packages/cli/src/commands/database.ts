import type { Bucket, Database } from '@vams/sdk';
import { type Command, Option } from 'commander';
import type { CommandGroup, Context } from '../command.js';
import { requireConfirm } from '../options/confirm.js';
import { overlay, withJsonBody } from '../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../options/paging.js';
import { required } from '../options/values.js';
import { fieldLines } from '../terminal/fields.js';
import type { Result } from '../terminal/terminal.js';
import type { Columns } from '../terminal/text.js';

const ID = '-d, --database-id <id>';

export const databaseCommands: CommandGroup = (program, define) => {
  const group = program.command('database').description('Work with databases, which hold assets');
  const command = (name: string, summary: string): Command =>
    group.command(name).description(summary);

  define(
    withSettings(
      command('create', 'Create a database').option(
        ID,
        '4 to 63 letters, digits, _ or - (required)',
      ),
      ' (required)',
    ),
    create,
  );
  define(
    withSettings(command('update', 'Change a database').option(ID, 'Its ID (required)'))
      .option('--no-restrict-metadata-outside-schemas', 'Allow any metadata')
      .addOption(
        new Option('--clear-file-extensions', 'Allow any extension').conflicts(
          'restrictFileUploadsToExtensions',
        ),
      ),
    update,
  );
  define(
    command('get', 'Show a database')
      .requiredOption(ID, 'Its ID')
      .option('--show-deleted', 'Even if it is deleted'),
    get,
  );
  define(
    withPaging(command('list', 'List the databases')).option('--show-deleted', 'Deleted ones too'),
    list,
  );
  define(
    command('delete', 'Delete a database that has no active assets')
      .requiredOption(ID, 'Its ID')
      .option('--confirm', 'Really delete it (required)'),
    remove,
  );
  define(withPaging(command('list-buckets', 'List the buckets')), listBuckets);
};

function withSettings(command: Command, descriptionNote = ''): Command {
  return withJsonBody(
    command
      .option('--description <text>', `4 to 256 characters${descriptionNote}`)
      .option('--default-bucket-id <id>', "Where its files go (default: the server's bucket)")
      .option('--restrict-metadata-outside-schemas', 'Allow only metadata that a schema defines')
      .option('--restrict-file-uploads-to-extensions <list>', 'Such as ".glb,.png"'),
  );
}

interface Settings {
  databaseId?: string;
  description?: string;
  defaultBucketId?: string;
  restrictMetadataOutsideSchemas?: boolean;
  restrictFileUploadsToExtensions?: string;
  clearFileExtensions?: boolean;
  jsonInput?: object;
}

function fieldsOf(options: Settings): Settings & { databaseId: string } {
  const fields = overlay(options.jsonInput, {
    databaseId: options.databaseId,
    description: options.description,
    defaultBucketId: options.defaultBucketId,
    restrictMetadataOutsideSchemas: options.restrictMetadataOutsideSchemas,
    restrictFileUploadsToExtensions: options.clearFileExtensions
      ? ''
      : options.restrictFileUploadsToExtensions,
  });
  return { ...fields, databaseId: required(fields.databaseId, '--database-id') };
}

async function create(options: Settings, { connect }: Context): Promise<Result> {
  const fields = fieldsOf(options);
  const body = { ...fields, description: required(fields.description, '--description') };
  const created = await connect().databases.create(body);
  return { json: created, lines: [`Created the database ${created.databaseId}`] };
}

async function update(options: Settings, { connect }: Context): Promise<Result> {
  const { databaseId, ...body } = fieldsOf(options);
  const json = await connect().databases.update(databaseId, body);
  return { json, lines: [`Updated the database ${databaseId}`] };
}

async function get(
  { databaseId, showDeleted }: { databaseId: string; showDeleted?: boolean },
  { connect }: Context,
): Promise<Result> {
  const database = await connect().databases.get(databaseId, { showDeleted });
  const lines = fieldLines({
    ID: database.databaseId,
    Description: database.description,
    Assets: database.assetCount,
    Extensions: database.restrictFileUploadsToExtensions || 'any',
    'Schemas only': database.restrictMetadataOutsideSchemas,
    Created: database.dateCreated,
    Deleted: database.dateDeleted,
  });
  return { json: database, lines };
}

const COLUMNS: Columns<Database> = {
  ID: (database) => database.databaseId,
  ASSETS: (database) => database.assetCount,
  CREATED: (database) => database.dateCreated,
  DESCRIPTION: (database) => database.description,
};

function list(
  { showDeleted, ...paging }: PagingOptions & { showDeleted?: boolean },
  { connect, terminal }: Context,
): Promise<Result> {
  const { databases } = connect();
  return showList(paging, terminal, {
    noun: 'database',
    field: 'Items',
    fetchPage: (query) => databases.list({ ...query, showDeleted }),
    columns: showDeleted
      ? { ...COLUMNS, DELETED: ({ dateDeleted }: Database) => dateDeleted ?? '' }
      : COLUMNS,
  });
}

async function remove(
  { databaseId, confirm }: { databaseId: string; confirm?: boolean },
  { connect }: Context,
): Promise<Result> {
  requireConfirm(confirm, `the database ${databaseId}`);
  const json = await connect().databases.delete(databaseId);
  return { json, lines: [`Deleted the database ${databaseId}`] };
}

function listBuckets(options: PagingOptions, { connect, terminal }: Context): Promise<Result> {
  const { buckets } = connect();
  return showList(options, terminal, {
    noun: 'bucket',
    field: 'Items',
    fetchPage: () => buckets.list(),
    columns: {
      ID: (bucket: Bucket) => bucket.bucketId,
      NAME: (bucket: Bucket) => bucket.bucketName,
    },
  });
}
