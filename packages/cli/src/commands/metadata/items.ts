import type { MetadataItem, SetMetadata, VamsClient } from '@vams/sdk';
import { type Command, Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { withJsonBody } from '../../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, count } from '../../terminal/text.js';

const MAX_SHOWN = 100;

/** The options that name an owner are spelt as the SDK's fields for one. */
type Owner = Parameters<VamsClient['metadata']['list']>[0];

const ofDatabase = (command: Command): Command =>
  command.requiredOption('-d, --database-id <id>', 'The ID of the database');
const ofAsset = (command: Command): Command =>
  ofDatabase(command).requiredOption('-a, --asset-id <id>', 'The ID of the asset');
const ofFile = (command: Command): Command =>
  ofAsset(command)
    .requiredOption('--file-path <path>', 'The path of the file in the asset')
    .addOption(
      new Option('--type <type>', "Which of the file's two sets")
        .choices(['metadata', 'attribute'])
        .default('metadata'),
    );
const ofLink = (command: Command): Command =>
  command.requiredOption('--asset-link-id <id>', 'The ID of the link');

const OWNERS = [
  { name: 'database', noun: 'a database', withOwner: ofDatabase, versioned: false },
  { name: 'asset', noun: 'an asset', withOwner: ofAsset, versioned: true },
  { name: 'file', noun: 'a file', withOwner: ofFile, versioned: true },
  { name: 'asset-link', noun: 'a link', withOwner: ofLink, versioned: false },
];

export const itemCommands: CommandGroup = (program, define) => {
  const parent = program.command('metadata').description('Work with typed keys and values');
  for (const { name, noun, withOwner, versioned } of OWNERS) {
    const group = parent.command(name).description(`The metadata of ${noun}`);
    const command = (verb: string, description: string): Command =>
      withOwner(group.command(verb).description(description));

    const listing = command('list', 'List the items');
    if (versioned) listing.option('--asset-version-id <id>', 'As this version recorded them');
    define(withPaging(listing), list);
    define(
      withJsonBody(
        command(
          'update',
          'Set items: {"metadata": [{metadataKey, metadataValue, metadataValueType}]}',
        ).addOption(
          new Option('--update-type <type>', 'replace_all also removes every other item').choices([
            'update',
            'replace_all',
          ]),
        ),
      ),
      update,
    );
    define(withJsonBody(command('delete', 'Delete items: {"metadataKeys": [key]}')), remove);
  }
};

const COLUMNS: Columns<MetadataItem> = {
  KEY: (item) => item.metadataKey,
  TYPE: (item) => item.metadataValueType,
  SCHEMA: (item) => {
    if (!item.metadataSchemaField) return '';
    return item.metadataSchemaRequired ? 'required' : 'optional';
  },
  VALUE: ({ metadataValue: value }) =>
    value.length > MAX_SHOWN ? `${value.slice(0, MAX_SHOWN)}…` : value,
};

function list(
  options: Owner & PagingOptions & { assetVersionId?: string },
  { connect, terminal }: Context,
): Promise<Result> {
  const { metadata } = connect();
  const { assetVersionId } = options;
  return showList(options, terminal, {
    noun: 'item',
    field: 'metadata',
    fetchPage: async (query) => {
      const page = await metadata.list(options, { ...query, assetVersionId });
      if (!query.startingToken && page.missingRequiredKeys.length > 0) {
        terminal.warn(`A schema requires a value for ${page.missingRequiredKeys.join(', ')}`);
      }
      return page;
    },
    columns: COLUMNS,
  });
}

async function update(
  options: Owner &
    Partial<Pick<SetMetadata, 'updateType'>> & { jsonInput?: Pick<SetMetadata, 'metadata'> },
  { connect }: Context,
): Promise<Result> {
  const metadata = required(options.jsonInput?.metadata, '--json-input with "metadata"');
  const json = await connect().metadata.set(options, { metadata, updateType: options.updateType });
  return { json, lines: [`Saved ${count(json.successCount, 'item')}`] };
}

async function remove(
  options: Owner & { jsonInput?: { metadataKeys?: string[] } },
  { connect }: Context,
): Promise<Result> {
  const keys = required(options.jsonInput?.metadataKeys, '--json-input with "metadataKeys"');
  const json = await connect().metadata.delete(options, keys);
  return { json, lines: [`Deleted ${count(json.successCount, 'item')}`] };
}
