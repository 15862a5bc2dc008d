import type { Asset } from '@vams/sdk';
import type { CommandGroup, Context } from '../command.js';
import { overlay, withJsonBody } from '../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../options/paging.js';
import { commaList, required } from '../options/values.js';
import type { Result } from '../terminal/terminal.js';
import type { Columns } from '../terminal/text.js';

export const assetCommands: CommandGroup = (program, define) => {
  const group = program
    .command('assets')
    .alias('asset')
    .description('Work with assets, which hold files');
  define(
    withJsonBody(
      group
        .command('create')
        .description('Create an asset')
        .option('-d, --database-id <id>', 'The database to create it in (required)')
        .option('--name <name>', 'The name that a BOM finds it by (required)')
        .option('--description <text>', '4 to 256 characters (required)')
        .option('--distributable', 'Its files may be downloaded (this or the next is required)')
        .option('--no-distributable', 'Its files may not be downloaded')
        .option('--tags <tags>', 'Separated by commas, or repeated', commaList),
    ),
    create,
  );
  define(
    withPaging(
      group
        .command('list')
        .description('List assets')
        .option('-d, --database-id <id>', 'Only those of this database'),
    ),
    list,
  );
};

interface CreateOptions {
  databaseId?: string;
  name?: string;
  description?: string;
  distributable?: boolean;
  tags?: string[];
  jsonInput?: object;
}

async function create(options: CreateOptions, { connect }: Context): Promise<Result> {
  const fields = overlay(options.jsonInput, {
    databaseId: options.databaseId,
    assetName: options.name,
    description: options.description,
    isDistributable: options.distributable,
    tags: options.tags,
  });
  const body = {
    ...fields,
    databaseId: required(fields.databaseId, '--database-id'),
    assetName: required(fields.assetName, '--name'),
    description: required(fields.description, '--description'),
    isDistributable: required(fields.isDistributable, '--distributable or --no-distributable'),
  };
  const created = await connect().assets.create(body);
  return { json: created, lines: [`Created "${body.assetName}" as the asset ${created.assetId}`] };
}

const COLUMNS: Columns<Asset> = {
  DATABASE: (asset) => asset.databaseId,
  ID: (asset) => asset.assetId,
  TYPE: (asset) => asset.assetType,
  NAME: (asset) => asset.assetName,
};

function list(
  options: PagingOptions & { databaseId?: string },
  { connect, terminal }: Context,
): Promise<Result> {
  const { assets } = connect();
  return showList(options, terminal, {
    noun: 'asset',
    field: 'Items',
    fetchPage: (query) => assets.list({ databaseId: options.databaseId, ...query }),
    columns: COLUMNS,
  });
}
