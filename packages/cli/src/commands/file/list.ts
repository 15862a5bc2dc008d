import type { FileEntry } from '@vams/sdk';
import type { CommandGroup, Context } from '../../command.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, formatSize } from '../../terminal/text.js';
import { assetOf, type AssetOptions, withAsset } from './asset-options.js';

interface Options extends AssetOptions, PagingOptions {
  prefix?: string;
  includeArchived?: boolean;
  basic?: boolean;
  assetVersionId?: string;
}

export const listCommand: CommandGroup = (group, define) => {
  const command = withAsset(group.command('list'))
    .description('List the files of an asset')
    .option('--prefix <path>', 'Only those whose path begins so')
    .option('--include-archived', 'Archived files too')
    .option('--basic', "Do not compare each file with the asset's current version")
    .option('--asset-version-id <number>', 'The files of this version of the asset');
  define(withPaging(command), list);
};

const COLUMNS: Columns<FileEntry> = {
  SIZE: (file) => (file.isFolder ? '' : formatSize(file.size)),
  MODIFIED: (file) => file.lastModified,
  PATH: (file) => file.relativePath,
  NOTES: ({ primaryType, hasPreview, isArchived }) =>
    [primaryType, hasPreview && 'preview', isArchived && 'archived'].filter(Boolean).join(', '),
};

function list(options: Options, { connect, terminal }: Context): Promise<Result> {
  const asset = assetOf(options);
  const { prefix, includeArchived, basic, assetVersionId } = options;
  const filters = { prefix, includeArchived, basic, assetVersionId };
  const { files } = connect();
  return showList(options, terminal, {
    noun: 'file',
    field: 'items',
    fetchPage: async (query) => {
      const { items, NextToken } = await files.list(asset, { ...filters, ...query });
      return { items, NextToken };
    },
    columns: COLUMNS,
  });
}
