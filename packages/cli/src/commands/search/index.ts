import type { SearchFilter, SearchQuery, SimpleSearchQuery } from '@vams/sdk';
import { type Command, Option } from 'commander';
import type { Context, Define } from '../../command.js';
import { messageOf, usageError } from '../../failure.js';
import { commaList, integerFrom } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { FORMATS, type Format, showHits, showMapping } from './output.js';

export function searchCommands(program: Command, define: Define): void {
  const group = program.command('search').description('Find assets and files');
  for (const kind of ['asset', 'file'] as const) {
    define(
      withSearchOptions(group.command(`${kind}s`).description(`Search ${kind}s`))
        .option('--filters <filters>', 'As str_databaseid:"parts" AND MD_mass:>5, or a JSON array')
        .option('--metadata-query <query>', 'key:value pairs, joined by AND or OR')
        .addOption(
          new Option('--metadata-mode <mode>', 'What a term without a colon is looked for in')
            .choices(['key', 'value', 'both'])
            .default('both'),
        )
        .option('--include-metadata', 'Look for the words in metadata too (the default)')
        .option('--no-metadata', 'Do not look for the words in metadata')
        .option('--explain-results', 'Say which fields hold the words')
        .option('--sort-field <field>', 'One of "search mapping". By default the best come first')
        .option('--sort-desc', 'Sort in descending order'),
      (options: FullOptions, context) => search(kind, options, context),
    );
  }
  define(
    withSearchOptions(group.command('simple').description('Search by named fields'))
      .option('--asset-name <name>', 'Exactly this name, unless it has * or ?')
      .option('--asset-id <id>', 'This asset')
      .option('--asset-type <type>', 'An extension, "folder" or "none"')
      .option('--file-key <path>', "A file's path, or words of it")
      .option('--file-ext <extension>', "A file's extension")
      .option('-d, --database <id>', 'This database')
      .option('--tags <tags>', 'Any of these, separated by commas', commaList)
      .option('--metadata-key <key>', 'Has metadata with this key')
      .option('--metadata-value <value>', 'Has metadata with this value')
      .option('--entity-types <types>', 'asset, file, or both with a comma', commaList),
    simple,
  );
  define(
    withFormat(group.command('mapping').description('List the fields to filter and sort by')),
    async ({ outputFormat }: { outputFormat: Format }, { connect }) =>
      showMapping(await connect().search.mapping(), outputFormat),
  );
}

function withFormat(command: Command): Command {
  return command.addOption(
    new Option('--output-format <format>', 'CSV has every field').choices(FORMATS).default('table'),
  );
}

function withSearchOptions(command: Command): Command {
  return withFormat(command)
    .option('-q, --query <words>', 'Words or parts of words, all of which must occur')
    .option('--from <count>', 'Skip so many hits', integerFrom(0), 0)
    .option('--size <count>', 'Show so many hits, at most 2000', integerFrom(1), 100)
    .option('--include-archived', 'Also find what is archived');
}

interface SearchOptions {
  query?: string;
  from: number;
  size: number;
  includeArchived?: boolean;
  outputFormat: Format;
}

interface FullOptions extends SearchOptions {
  filters?: string;
  metadataQuery?: string;
  metadataMode: SearchQuery['metadataSearchMode'];
  metadata: boolean;
  explainResults?: boolean;
  sortField?: string;
  sortDesc?: boolean;
}

async function search(
  kind: 'asset' | 'file',
  options: FullOptions,
  { connect }: Context,
): Promise<Result> {
  const { query, from, size, includeArchived, metadataQuery, explainResults, sortField } = options;
  const results = await connect().search.query({
    entityTypes: [kind],
    query,
    from,
    size,
    includeArchived,
    filters: options.filters ? readFilters(options.filters) : [],
    metadataQuery,
    metadataSearchMode: options.metadataMode,
    includeMetadataInSearch: options.metadata,
    explainResults,
    sort: sortField ? [{ field: sortField, order: options.sortDesc ? 'desc' : 'asc' }] : [],
  });
  return showHits(results, kind, options);
}

function readFilters(text: string): SearchFilter[] {
  if (!text.trimStart().startsWith('[')) return [{ query_string: { query: text } }];
  try {
    return JSON.parse(text) as SearchFilter[];
  } catch (error) {
    throw usageError(`Cannot read --filters as JSON: ${messageOf(error)}`);
  }
}

type SimpleOptions = SearchOptions &
  Partial<SimpleSearchQuery> & { fileExt?: string; database?: string };

async function simple(options: SimpleOptions, { connect }: Context): Promise<Result> {
  const { query, from, size, includeArchived, entityTypes, assetName, assetId } = options;
  const results = await connect().search.simple({
    query,
    from,
    size,
    includeArchived,
    entityTypes,
    assetName,
    assetId,
    assetType: options.assetType,
    fileKey: options.fileKey,
    fileExtension: options.fileExt,
    databaseId: options.database,
    tags: options.tags,
    metadataKey: options.metadataKey,
    metadataValue: options.metadataValue,
  });
  return showHits(results, 'result', options);
}
