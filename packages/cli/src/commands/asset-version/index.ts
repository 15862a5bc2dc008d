import type {
  AssetParams,
  AssetVersionOperation,
  AssetVersionParams,
  CreateAssetVersion,
} from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import { required } from '../../options/values.js';
import type { Result, Terminal } from '../../terminal/terminal.js';
import { readFileList } from './file-list.js';
import { VERSION_COLUMNS, versionLines } from './show.js';

export const assetVersionCommands: CommandGroup = (program, define) => {
  const group = program
    .command('asset-version')
    .description("Record an asset's files and metadata, and go back to them");
  const ofAsset = (name: string, summary: string): Command =>
    group
      .command(name)
      .description(summary)
      .requiredOption('-d, --database <id>', 'The ID of the database')
      .requiredOption('-a, --asset <id>', 'The ID of the asset');
  const ofVersion = (name: string, summary: string): Command =>
    ofAsset(name, summary).requiredOption('-v, --version <number>', 'The number of the version');

  define(
    withJsonBody(ofAsset('create', 'Record a new version'))
      .option('--comment <text>', 'Up to 256 characters (required)')
      .option('--alias <name>', 'Such as RC1')
      .option('--use-latest-files', 'Record all files as they are now (the default)')
      .option('--no-use-latest-files', 'Record those of --files')
      .option(
        '--files <json>',
        'A list of {relativeKey, versionId}, as JSON text or a path',
        readFileList,
      ),
    create,
  );
  define(
    withJsonBody(ofVersion('revert', 'Give the asset the files of a version, as a new version'))
      .option('--comment <text>', 'For the new version')
      .option('--revert-metadata', 'Its metadata too')
      .option('--no-revert-metadata', 'Leave the metadata as it is (the default)'),
    revert,
  );
  define(
    withPaging(ofAsset('list', 'List the versions, newest first')).option(
      '--show-archived',
      'Archived ones too',
    ),
    list,
  );
  define(ofVersion('get', 'Show a version, with its files and metadata'), get);
  define(
    ofVersion('update', "Change a version's comment or alias")
      .option('--comment <text>', 'Up to 1024 characters')
      .option('--alias <name>', 'Empty to remove it'),
    update,
  );
  for (const [verb, summary] of [
    ['archive', 'Hide a version from the list'],
    ['unarchive', 'Show an archived version again'],
  ] as const) {
    define(ofVersion(verb, summary), async (options: Options, { connect }) => {
      const json = await connect().assetVersions[verb](versionOf(options));
      return { json, lines: [`Version ${options.version} is ${verb}d`] };
    });
  }
};

interface Options extends PagingOptions {
  database: string;
  asset: string;
  version: string;
  comment?: string;
  alias?: string;
  useLatestFiles?: boolean;
  files?: CreateAssetVersion['files'];
  revertMetadata?: boolean;
  showArchived?: boolean;
  jsonInput?: object;
}

function assetOf({ database, asset }: Options): AssetParams {
  return { databaseId: database, assetId: asset };
}

function versionOf(options: Options): AssetVersionParams {
  return { ...assetOf(options), assetVersionId: options.version };
}

async function create(options: Options, { connect, terminal }: Context): Promise<Result> {
  const { comment, alias: versionAlias, useLatestFiles, files } = options;
  const fields = overlay(options.jsonInput, { comment, versionAlias, useLatestFiles, files });
  const body = {
    ...fields,
    comment: required(fields.comment, '--comment'),
    useLatestFiles: fields.useLatestFiles ?? !fields.files,
  };
  return created(await connect().assetVersions.create(assetOf(options), body), terminal);
}

async function revert(options: Options, { connect, terminal }: Context): Promise<Result> {
  const { comment, revertMetadata } = options;
  const body = overlay(options.jsonInput, { comment, revertMetadata });
  return created(await connect().assetVersions.revert(versionOf(options), body), terminal);
}

function created(json: AssetVersionOperation, terminal: Terminal): Result {
  for (const path of json.skippedFiles ?? []) {
    terminal.warn(`Skipped ${path}, as that version of it does not exist`);
  }
  return { json, lines: [`Created version ${json.assetVersionId}`] };
}

function list(options: Options, { connect, terminal }: Context): Promise<Result> {
  const { assetVersions } = connect();
  const { showArchived } = options;
  return showList(options, terminal, {
    noun: 'version',
    field: 'versions',
    fetchPage: (query) => assetVersions.list(assetOf(options), { ...query, showArchived }),
    columns: VERSION_COLUMNS,
  });
}

async function get(options: Options, { connect }: Context): Promise<Result> {
  const version = await connect().assetVersions.get(versionOf(options));
  return { json: version, lines: versionLines(version) };
}

async function update(options: Options, { connect }: Context): Promise<Result> {
  const body = { comment: options.comment, versionAlias: options.alias };
  const json = await connect().assetVersions.update(versionOf(options), body);
  return { json, lines: [`Updated version ${options.version}`] };
}
