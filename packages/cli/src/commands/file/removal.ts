import type { FilesChanged } from '@vams/sdk';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import type { Result } from '../../terminal/terminal.js';
import { count } from '../../terminal/text.js';
import { assetOf, type AssetOptions, withAsset } from './asset-options.js';
import { type PathOptions, targetOf, withPath } from './path-options.js';

const PREFIX = ['--prefix', 'The path is a folder: include all that it holds'] as const;

interface Options extends PathOptions {
  prefix?: boolean;
  confirm?: boolean;
}

export const removalCommands: CommandGroup = (group, define) => {
  define(
    withPath(group.command('archive'), 'The file or folder')
      .description('Hide a file, keeping its versions')
      .option(...PREFIX),
    archive,
  );
  define(
    withPath(group.command('unarchive'), 'The file or folder').description(
      'Bring back an archived file, or those in a folder',
    ),
    unarchive,
  );
  define(
    withPath(group.command('delete'), 'The file or folder')
      .description('Delete a file for good, with all its versions')
      .option(...PREFIX)
      .option('--confirm', 'Yes, for good (required)'),
    remove,
  );
  define(
    withAsset(group.command('delete-preview')).description("Delete the asset's preview"),
    deletePreview,
  );
  define(
    withPath(
      group.command('delete-auxiliary'),
      'The file or folder that they belong to, or /',
    ).description('Delete what viewers have derived from files'),
    deleteAuxiliary,
  );
};

async function archive(options: Options, { connect }: Context): Promise<Result> {
  const isPrefix = options.prefix;
  return report('Archived', await connect().files.archive(...targetOf(options), { isPrefix }));
}

async function unarchive(options: Options, { connect }: Context): Promise<Result> {
  return report('Unarchived', await connect().files.unarchive(...targetOf(options)));
}

async function remove(options: Options, { connect }: Context): Promise<Result> {
  const [asset, path] = targetOf(options);
  if (!options.confirm) throw usageError(`Deleting ${path} cannot be undone, and needs --confirm`);
  return report('Deleted', await connect().files.delete(asset, path, { isPrefix: options.prefix }));
}

async function deletePreview(options: AssetOptions, { connect }: Context): Promise<Result> {
  const json = await connect().files.deleteAssetPreview(assetOf(options));
  return { json, lines: [`Deleted the preview of ${json.assetId}`] };
}

async function deleteAuxiliary(options: Options, { connect }: Context): Promise<Result> {
  const json = await connect().files.deleteAuxiliary(...targetOf(options));
  return { json, lines: [`Deleted ${count(json.deletedCount, 'auxiliary file')}`] };
}

function report(verb: string, json: FilesChanged): Result {
  const { affectedFiles, affectedCount } = json;
  return {
    json,
    lines: [`${verb} ${affectedCount === 1 ? affectedFiles[0] : count(affectedCount, 'item')}`],
  };
}
