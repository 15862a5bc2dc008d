import type { CommandGroup } from '../../command.js';
import { editCommands } from './edit.js';
import { infoCommand } from './info.js';
import { listCommand } from './list.js';
import { previewCommand } from './previews.js';
import { removalCommands } from './removal.js';
import { transferCommands } from './transfer.js';
import { uploadCommand } from './upload.js';

export const fileCommands: CommandGroup = (program, define) => {
  const group = program.command('file').description('Work with the files of an asset');
  uploadCommand(group, define);
  listCommand(group, define);
  infoCommand(group, define);
  transferCommands(group, define);
  editCommands(group, define);
  previewCommand(group, define);
  removalCommands(group, define);
};
