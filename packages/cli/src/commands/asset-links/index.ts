import type { RelationshipType } from '@vams/sdk';
import { type Command, Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { commaList, required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { listingCommands } from './listings.js';

export const assetLinkCommands: CommandGroup = (program, define) => {
  const group = program
    .command('asset-links')
    .description('Relate assets, or make one a part of another');
  const onLink = (name: string, description: string): Command =>
    group
      .command(name)
      .description(description)
      .requiredOption('--asset-link-id <id>', 'The ID of the link');

  define(
    withFields(
      group
        .command('create')
        .description('Link two assets')
        .option('--from-database-id <id>', 'The database of the first asset (required)')
        .option('--from-asset-id <id>', 'The first asset, which is the parent (required)')
        .option('--to-database-id <id>', 'The database of the second asset (required)')
        .option('--to-asset-id <id>', 'The second asset, which is the child (required)')
        .addOption(
          new Option('--relationship-type <type>', 'The kind of link (required)').choices([
            'related',
            'parentChild',
          ]),
        ),
    ),
    create,
  );
  define(onLink('get', 'Show a link'), get);
  define(withFields(onLink('update', "Change a link's alias or tags")), update);
  define(onLink('delete', 'Delete a link and its metadata'), remove);
  listingCommands(group, define);
};

interface FieldOptions {
  aliasId?: string;
  tags?: string[];
  jsonInput?: object;
}

function withFields(command: Command): Command {
  return withJsonBody(
    command
      .option('--alias-id <alias>', 'Tells apart the links between one parent and one child')
      .option('--tags <tags>', 'Separated by commas, or repeated', commaList),
  );
}

interface CreateOptions extends FieldOptions {
  fromDatabaseId?: string;
  fromAssetId?: string;
  toDatabaseId?: string;
  toAssetId?: string;
  relationshipType?: RelationshipType;
}

async function create(options: CreateOptions, { connect }: Context): Promise<Result> {
  const fields = overlay(options.jsonInput, {
    fromAssetDatabaseId: options.fromDatabaseId,
    fromAssetId: options.fromAssetId,
    toAssetDatabaseId: options.toDatabaseId,
    toAssetId: options.toAssetId,
    relationshipType: options.relationshipType,
    assetLinkAliasId: options.aliasId,
    tags: options.tags,
  });
  const body = {
    ...fields,
    fromAssetDatabaseId: required(fields.fromAssetDatabaseId, '--from-database-id'),
    fromAssetId: required(fields.fromAssetId, '--from-asset-id'),
    toAssetDatabaseId: required(fields.toAssetDatabaseId, '--to-database-id'),
    toAssetId: required(fields.toAssetId, '--to-asset-id'),
    relationshipType: required(fields.relationshipType, '--relationship-type'),
  };
  const created = await connect().links.create(body);
  return { json: created, lines: [`Created the link ${created.assetLinkId}`] };
}

interface LinkOptions extends FieldOptions {
  assetLinkId: string;
}

async function get({ assetLinkId }: LinkOptions, { connect }: Context): Promise<Result> {
  const json = await connect().links.get(assetLinkId);
  const link = json.assetLink;
  const lines = [
    `Link:  ${link.assetLinkId}`,
    `Type:  ${link.relationshipType}`,
    `From:  ${link.fromAssetDatabaseId}/${link.fromAssetId}`,
    `To:    ${link.toAssetDatabaseId}/${link.toAssetId}`,
    `Alias: ${link.assetLinkAliasId ?? '(none)'}`,
    `Tags:  ${link.tags.join(', ') || '(none)'}`,
  ];
  return { json, lines };
}

async function update(options: LinkOptions, { connect }: Context): Promise<Result> {
  const body = overlay(options.jsonInput, {
    assetLinkAliasId: options.aliasId,
    tags: options.tags,
  });
  if (body.assetLinkAliasId === undefined && body.tags === undefined) {
    throw usageError('Give --alias-id or --tags');
  }
  const json = await connect().links.update(options.assetLinkId, body);
  return { json, lines: [`Updated the link ${options.assetLinkId}`] };
}

async function remove({ assetLinkId }: LinkOptions, { connect }: Context): Promise<Result> {
  const json = await connect().links.delete(assetLinkId);
  return { json, lines: [`Deleted the link ${assetLinkId}`] };
}
