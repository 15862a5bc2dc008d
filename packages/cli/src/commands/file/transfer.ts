import type { FilesTransferred, MoveFile } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { count } from '../../terminal/text.js';
import { assetOf, type AssetOptions, withAsset } from './asset-options.js';

interface Options extends AssetOptions {
  source?: string;
  dest?: string;
  destAsset?: string;
  destDatabase?: string;
}

export const transferCommands: CommandGroup = (group, define) => {
  define(withEnds(group.command('move')).description('Move or rename a file or a folder'), move);
  define(
    withEnds(group.command('copy'))
      .description('Copy a file or a folder')
      .option('--dest-asset <id>', 'The asset to copy to, if it is another')
      .option('--dest-database <id>', "That asset's database, if it is another"),
    copy,
  );
};

function withEnds(command: Command): Command {
  return withAsset(command)
    .option('--source <path>', 'The file or folder (required)')
    .option('--dest <path>', 'Its new path, which must be free (required)');
}

async function move(options: Options, { connect }: Context): Promise<Result> {
  return report('Moved', await connect().files.move(assetOf(options), endsOf(options)));
}

async function copy(options: Options, { connect }: Context): Promise<Result> {
  const { destAsset: destinationAssetId, destDatabase: destinationDatabaseId } = options;
  const body = { ...endsOf(options), destinationAssetId, destinationDatabaseId };
  return report('Copied', await connect().files.copy(assetOf(options), body));
}

function endsOf({ source, dest }: Options): MoveFile {
  return { sourcePath: required(source, '--source'), destinationPath: required(dest, '--dest') };
}

function report(verb: string, json: FilesTransferred): Result {
  const { sourcePath, destinationPath, affectedCount } = json;
  return {
    json,
    lines: [`${verb} ${sourcePath} to ${destinationPath} (${count(affectedCount, 'item')})`],
  };
}
