import type { VamsClient } from '@vams/sdk';
import { Option } from 'commander';
import pLimit from 'p-limit';
import type { CommandGroup, Context } from '../command.js';
import { usageError } from '../failure.js';
import { integerFrom } from '../options/values.js';
import type { Result } from '../terminal/terminal.js';
import { assetOf, type AssetOptions, withAsset } from './file/asset-options.js';
import { type Choice, chooseFiles, type RemoteFile } from './file/download/choose.js';
import { saveAll, type SaveOptions } from './file/download/save.js';

interface Options extends AssetOptions, Choice, SaveOptions {
  shareableLinksOnly?: boolean;
}

const VERSIONS = ['assetVersionId', 'assetVersionAlias'];

export const downloadCommand: CommandGroup = (group, define) => {
  const command = withAsset(group.command('download'), { local_path: '--' })
    .description('Download an asset, or a part of it. Run it again to go on where it stopped')
    .argument('[folder]', 'Where to put the files')
    .option('--file-key <path>', 'Only this file, or the files of this folder')
    .option('--recursive', 'Include the subfolders of --file-key')
    .option('--flatten-download-tree', 'Put all the files side by side')
    .option('--file-previews', 'Add the previews of the files')
    .option('--asset-version-id <number>', 'The files of this version of the asset')
    .addOption(
      new Option(
        '--asset-version-alias <alias>',
        'The files of the version with this alias',
      ).conflicts('assetVersionId'),
    )
    .addOption(
      new Option(
        '--asset-link-children-tree-depth <levels>',
        'Add its children, each asset in a folder',
      )
        .argParser(integerFrom(0))
        .conflicts(['fileKey', ...VERSIONS]),
    )
    .addOption(
      new Option('--asset-preview', "Only the asset's preview").conflicts([
        'fileKey',
        'assetLinkChildrenTreeDepth',
        ...VERSIONS,
      ]),
    )
    .option('--shareable-links-only', 'Download nothing, and print URLs that last a day')
    .option('--parallel-downloads <count>', 'Files to fetch at once', integerFrom(1), 5)
    .option('--retry-attempts <count>', 'Times to take up a broken transfer', integerFrom(0), 3)
    .option('--timeout <seconds>', 'How long a transfer may stand still', integerFrom(1), 300)
    .option('--hide-progress', 'Show no progress');
  define(command, download);
};

async function download(options: Options, context: Context): Promise<Result> {
  const asset = assetOf(options);
  const [folder] = context.operands;
  if (!folder && !options.shareableLinksOnly) throw usageError('Name the folder to download to');
  const client = context.connect();
  const chosen = await chooseFiles(client, asset, options);
  return folder && !options.shareableLinksOnly
    ? saveAll(chosen, folder, options, context)
    : share(client, chosen.files, options.parallelDownloads);
}

async function share(client: VamsClient, files: RemoteFile[], parallel: number): Promise<Result> {
  const shareableLinks = await pLimit(parallel).map(files, async ({ asset, request, name }) => {
    const { downloadUrl, expiresIn, downloadType } = await client.files.link(asset, request);
    return { filePath: name, downloadUrl, expiresIn, downloadType };
  });
  const message = 'Shareable links generated successfully';
  return {
    json: { shareableLinks, totalFiles: files.length, message },
    lines: shareableLinks.flatMap(({ filePath, downloadUrl }) => [filePath, `  ${downloadUrl}`]),
  };
}
