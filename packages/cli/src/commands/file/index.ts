import type { CommandGroup } from '../../command.js';
import { listCommand } from './list.js';
import { uploadCommand } from './upload.js';

export const fileCommands: CommandGroup = (program, define) => {
  const group = program.command('file').description('Work with the files of an asset');
  uploadCommand(group, define);
  listCommand(group, define);
};
