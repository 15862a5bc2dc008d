import type { Database } from '@vams/sdk';
import type { CommandGroup, Context } from '../command.js';
import { overlay, withJsonBody } from '../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../options/paging.js';
import { required } from '../options/values.js';
import type { Result } from '../terminal/terminal.js';
import type { Columns } from '../terminal/text.js';

export const databaseCommands: CommandGroup = (program, define) => {
  const group = program.command('database').description('Work with databases, which hold assets');
  define(
    withJsonBody(
      group
        .command('create')
        .description('Create a database')
        .option('-d, --database-id <id>', '4 to 63 letters, digits, _ or - (required)')
        .option('--description <text>', '4 to 256 characters (required)')
        .option('--default-bucket-id <id>', "Where its files go (default: the server's bucket)")
        .option('--restrict-metadata-outside-schemas', 'Allow only metadata that a schema defines')
        .option('--restrict-file-uploads-to-extensions <list>', 'Such as ".glb,.png"'),
    ),
    create,
  );
  define(withPaging(group.command('list').description('List the databases')), list);
};

interface CreateOptions {
  databaseId?: string;
  description?: string;
  defaultBucketId?: string;
  restrictMetadataOutsideSchemas?: boolean;
  restrictFileUploadsToExtensions?: string;
  jsonInput?: object;
}

async function create(options: CreateOptions, { connect }: Context): Promise<Result> {
  const fields = overlay(options.jsonInput, {
    databaseId: options.databaseId,
    description: options.description,
    defaultBucketId: options.defaultBucketId,
    restrictMetadataOutsideSchemas: options.restrictMetadataOutsideSchemas,
    restrictFileUploadsToExtensions: options.restrictFileUploadsToExtensions,
  });
  const body = {
    ...fields,
    databaseId: required(fields.databaseId, '--database-id'),
    description: required(fields.description, '--description'),
  };
  const created = await connect().databases.create(body);
  return { json: created, lines: [`Created the database ${created.databaseId}`] };
}

const COLUMNS: Columns<Database> = {
  ID: (database) => database.databaseId,
  ASSETS: (database) => database.assetCount,
  CREATED: (database) => database.dateCreated,
  DESCRIPTION: (database) => database.description,
};

function list(options: PagingOptions, { connect, terminal }: Context): Promise<Result> {
  const { databases } = connect();
  return showList(options, terminal, {
    noun: 'database',
    field: 'Items',
    fetchPage: (query) => databases.list(query),
    columns: COLUMNS,
  });
}
