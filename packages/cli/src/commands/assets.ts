import type { Asset, UpdateAsset } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../command.js';
import { overlay, withJsonBody } from '../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../options/paging.js';
import { commaList, required } from '../options/values.js';
import { fieldLines } from '../terminal/fields.js';
import type { Result } from '../terminal/terminal.js';
import type { Columns } from '../terminal/text.js';
import { exportCommand } from './asset/export.js';
import { removalCommands } from './asset/removal.js';
import { downloadCommand } from './assets-download.js';

const DATABASE = '-d, --database-id <id>';

export const assetCommands: CommandGroup = (program, define) => {
  const group = program
    .command('assets')
    .alias('asset')
    .description('Work with assets, which hold files');
  define(withFields(group.command('create').description('Create an asset'), ' (required)'), create);
  define(withFields(group.command('update <asset-id>').description('Change an asset')), update);
  define(
    group
      .command('get <asset-id>')
      .description('Show an asset')
      .requiredOption(DATABASE, 'Its database')
      .option('--show-archived', 'Even if it is archived'),
    get,
  );
  define(
    withPaging(
      group
        .command('list')
        .description('List assets')
        .option(DATABASE, 'Only those of this database')
        .option('--show-archived', 'Archived ones too'),
    ),
    list,
  );
  removalCommands(group, define);
  exportCommand(group, define);
  downloadCommand(group, define);
};

function withFields(command: Command, note = ''): Command {
  return withJsonBody(
    command
      .option(DATABASE, 'Its database (required)')
      .option('--name <name>', `The name that a BOM finds it by${note}`)
      .option('--description <text>', `4 to 256 characters${note}`)
      .option(
        '--distributable',
        `Its files may be downloaded${note && ' (this or the next is required)'}`,
      )
      .option('--no-distributable', 'Its files may not be downloaded')
      .option('--tags <tags>', 'All its tags, separated by commas or repeated', commaList),
  );
}

interface FieldOptions {
  databaseId?: string;
  name?: string;
  description?: string;
  distributable?: boolean;
  tags?: string[];
  jsonInput?: object;
}

function fieldsOf(options: FieldOptions): UpdateAsset & { databaseId: string } {
  const fields = overlay(options.jsonInput, {
    databaseId: options.databaseId,
    assetName: options.name,
    description: options.description,
    isDistributable: options.distributable,
    tags: options.tags,
  });
  return { ...fields, databaseId: required(fields.databaseId, '--database-id') };
}

async function create(options: FieldOptions, { connect }: Context): Promise<Result> {
  const fields = fieldsOf(options);
  const body = {
    ...fields,
    assetName: required(fields.assetName, '--name'),
    description: required(fields.description, '--description'),
    isDistributable: required(fields.isDistributable, '--distributable or --no-distributable'),
  };
  const created = await connect().assets.create(body);
  return { json: created, lines: [`Created "${body.assetName}" as the asset ${created.assetId}`] };
}

async function update(options: FieldOptions, { connect, operands }: Context): Promise<Result> {
  const { databaseId, ...body } = fieldsOf(options);
  const json = await connect().assets.update({ databaseId, assetId: operands[0]! }, body);
  return { json, lines: [`Updated the asset ${json.assetId}`] };
}

async function get(
  { databaseId, showArchived }: { databaseId: string; showArchived?: boolean },
  { connect, operands }: Context,
): Promise<Result> {
  const asset = await connect().assets.get({ databaseId, assetId: operands[0]! }, { showArchived });
  const lines = fieldLines({
    ID: asset.assetId,
    Database: asset.databaseId,
    Name: asset.assetName,
    Description: asset.description,
    Type: asset.assetType,
    Tags: asset.tags.join(', '),
    Distributable: asset.isDistributable,
    Version: asset.currentVersion.Version,
    Preview: asset.previewLocation?.Key,
    Created: `${asset.dateCreated} by ${asset.createdBy}`,
    Modified: asset.dateModified,
    Archived: asset.archivedAt && `${asset.archivedAt} by ${asset.archivedBy}`,
    Reason: asset.archivedReason,
  });
  return { json: asset, lines };
}

const COLUMNS: Columns<Asset> = {
  DATABASE: (asset) => asset.databaseId,
  ID: (asset) => asset.assetId,
  TYPE: (asset) => asset.assetType,
  NAME: (asset) => asset.assetName,
};

function list(
  {
    databaseId,
    showArchived,
    ...paging
  }: PagingOptions & { databaseId?: string; showArchived?: boolean },
  { connect, terminal }: Context,
): Promise<Result> {
  const { assets } = connect();
  return showList(paging, terminal, {
    noun: 'asset',
    field: 'Items',
    fetchPage: (query) => assets.list({ databaseId, showArchived, ...query }),
    columns: showArchived ? { ...COLUMNS, STATUS: (asset: Asset) => asset.status } : COLUMNS,
  });
}
