import type { ExportedAsset, ExportPage, VamsClient } from '@vams/sdk';
import { type Command, Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { withJsonOptions } from '../../options/json-input.js';
import { commaList, integerFrom, required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, count, table } from '../../terminal/text.js';
import { saveExport, type SaveExportOptions } from './save-export.js';

export const exportCommand: CommandGroup = (group, define) => {
  const command = group
    .command('export')
    .description('Export an asset and those below it, with files, metadata and links')
    .option('-d, --database-id <id>', 'Its database (required)')
    .option('-a, --asset-id <id>', 'The asset at the root (required)')
    .option('--fetch-entire-subtrees', 'All its descendants, and not just its children')
    .option('--no-fetch-relationships', 'The asset alone')
    .option('--include-parent-relationships', 'The links to its parents too')
    .option('--file-extensions <extensions...>', 'Only such files, such as .glb', commaList)
    .option('--include-only-primary-type-files', 'Only files that have a primary type')
    .option('--include-folder-files', 'Folders that were created as such too')
    .option('--include-archived-files', 'Archived files too')
    .option('--no-asset-metadata', 'Leave out the metadata of assets')
    .option('--no-file-metadata', 'Leave out that of files')
    .option('--no-asset-link-metadata', 'Leave out that of links')
    .option('--max-assets <count>', 'Assets in a page, up to 1000', integerFrom(1), 100)
    .option('--auto-paginate', 'Fetch all pages (the default)', true)
    .option('--no-auto-paginate', 'Fetch one page')
    .option('--starting-token <token>', 'Go on from where an earlier export stopped')
    .option('--generate-presigned-urls', 'Give each file a URL that needs no sign-in')
    .option('--download-files', 'Save the files as <asset ID>/<path> in --local-path')
    .option('--local-path <folder>', 'Where to save them')
    .option('--organize-by-asset', 'Save them as <asset ID>/<name>')
    .addOption(
      new Option('--flatten-downloads', 'Save them as <name>').conflicts('organizeByAsset'),
    )
    .option('--parallel-downloads <count>', 'Files at once', integerFrom(1), 5)
    .option('--download-timeout <seconds>', 'How long a file may stall', integerFrom(1), 300)
    .option('--hide-download-progress', 'Show no progress');
  define(withJsonOptions(command, camelCaseSpellings(command)), run);
};

/** AWS's client reads this command's `--json-input` in camelCase. */
function camelCaseSpellings({ options }: Command): Record<string, string> {
  return Object.fromEntries(
    options.map((option) => [
      option.name().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
      option.long!,
    ]),
  );
}

interface Options extends SaveExportOptions {
  databaseId?: string;
  assetId?: string;
  fetchEntireSubtrees?: boolean;
  fetchRelationships: boolean;
  includeParentRelationships?: boolean;
  fileExtensions?: string[];
  includeOnlyPrimaryTypeFiles?: boolean;
  includeFolderFiles?: boolean;
  includeArchivedFiles?: boolean;
  assetMetadata: boolean;
  fileMetadata: boolean;
  assetLinkMetadata: boolean;
  maxAssets: number;
  autoPaginate: boolean;
  startingToken?: string;
  generatePresignedUrls?: boolean;
  downloadFiles?: boolean;
  localPath?: string;
  jsonInput?: { autoPaginate?: boolean; auto_paginate?: boolean };
}

const COLUMNS: Columns<ExportedAsset> = {
  DATABASE: (asset) => asset.databaseid,
  ID: (asset) => asset.assetid,
  FILES: (asset) => asset.files.length,
  NAME: (asset) => asset.assetname,
};

async function run(options: Options, context: Context): Promise<Result> {
  const { downloadFiles, localPath, organizeByAsset, flattenDownloads } = options;
  if (!downloadFiles && (localPath || organizeByAsset || flattenDownloads)) {
    throw usageError('--download-files is required to save files');
  }
  const folder = downloadFiles && required(localPath, '--local-path');
  const json = await fetchExport(options, context.connect());
  const assets = json.assets.filter((asset) => 'files' in asset);
  const hidden = json.assets.length - assets.length;
  if (hidden > 0) context.terminal.warn(`You may not see ${count(hidden, 'asset')}`);
  if (json.NextToken) {
    context.terminal.note(`There are more. Go on with --starting-token ${json.NextToken}`);
  }
  const totals = `${count(assets.length, 'asset')}, ${count(json.relationships.length, 'link')}`;
  const lines = [...table(assets, COLUMNS), totals];
  if (!folder) return { json, lines };

  const saved = await saveExport(assets, folder, options, context);
  const downloadResults = { ...(saved.json as object), skipped_unauthorized_assets: hidden };
  return { ...saved, json: { ...json, downloadResults }, lines: [...lines, ...saved.lines] };
}

type Joined = Omit<ExportPage, 'assetsInThisPage'> & {
  assetsRetrieved: number;
  pagesRetrieved: number;
  autoPaginated: true;
};

async function fetchExport(options: Options, client: VamsClient): Promise<ExportPage | Joined> {
  const root = {
    databaseId: required(options.databaseId, '--database-id'),
    assetId: required(options.assetId, '--asset-id'),
  };
  const fetchPage = (startingToken?: string): Promise<ExportPage> =>
    client.assets.export(root, {
      fetchAssetRelationships: options.fetchRelationships,
      fetchEntireChildrenSubtrees: options.fetchEntireSubtrees,
      includeParentRelationships: options.includeParentRelationships,
      fileExtensions: options.fileExtensions,
      includeOnlyPrimaryTypeFiles: options.includeOnlyPrimaryTypeFiles,
      includeFolderFiles: options.includeFolderFiles,
      includeArchivedFiles: options.includeArchivedFiles,
      includeAssetMetadata: options.assetMetadata,
      includeFileMetadata: options.fileMetadata,
      includeAssetLinkMetadata: options.assetLinkMetadata,
      generatePresignedUrls: options.generatePresignedUrls,
      maxAssets: options.maxAssets,
      startingToken,
    });
  const first = await fetchPage(options.startingToken);
  const { autoPaginate, jsonInput } = options;
  if (!(jsonInput?.autoPaginate ?? jsonInput?.auto_paginate ?? autoPaginate)) return first;

  const { assets, relationships, totalAssetsInTree } = first;
  let pagesRetrieved = 1;
  for (let page = first; page.NextToken; pagesRetrieved++) {
    page = await fetchPage(page.NextToken);
    assets.push(...page.assets);
  }
  const counts = { totalAssetsInTree, assetsRetrieved: assets.length, pagesRetrieved };
  return { assets, relationships, ...counts, autoPaginated: true };
}
