import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { type PathOptions, targetOf, withPath } from './path-options.js';

export const editCommands: CommandGroup = (group, define) => {
  define(
    withPath(group.command('create-folder'), 'The folder', { folder_path: '--path' }).description(
      'Create a folder',
    ),
    createFolder,
  );
  define(
    withPath(group.command('revert'), 'The file', { version_id: '--version' })
      .description('Make an earlier version of a file the current one')
      .option('-v, --version <id>', 'As `file info --include-versions` shows it (required)'),
    revert,
  );
  define(
    withPath(group.command('set-primary'), 'The file', { primary_type: '--type' })
      .description("Set or clear a file's primary type")
      .option('--type <type>', 'Such as primary or lod1 to lod5, or "" to clear it (required)')
      .option('--type-other <type>', 'The type that `--type other` stands for'),
    setPrimary,
  );
};

async function createFolder(options: PathOptions, { connect }: Context): Promise<Result> {
  const json = await connect().files.createFolder(...targetOf(options));
  return { json, lines: [`Created the folder ${json.folderPath}`] };
}

async function revert(
  options: PathOptions & { version?: string },
  { connect }: Context,
): Promise<Result> {
  const json = await connect().files.revert(
    ...targetOf(options),
    required(options.version, '--version'),
  );
  return { json, lines: [`Reverted ${json.filePath}. Its new version is ${json.newVersionId}`] };
}

async function setPrimary(
  options: PathOptions & { type?: string; typeOther?: string },
  { connect }: Context,
): Promise<Result> {
  const [asset, filePath] = targetOf(options);
  const primaryType = required(options.type, '--type');
  const { typeOther: primaryTypeOther } = options;
  if ((primaryType === 'other') !== (primaryTypeOther !== undefined)) {
    throw usageError('--type other and --type-other go together');
  }
  const json = await connect().files.setPrimary(asset, { filePath, primaryType, primaryTypeOther });
  const state = json.primaryType ? `the primary type ${json.primaryType}` : 'no primary type';
  return { json, lines: [`${json.filePath} now has ${state}`] };
}
