import type { CommandGroup } from '../../command.js';
import { tagTypeGroup } from './tag-type.js';
import { tagGroup } from './tag.js';

export const tagCommands: CommandGroup = (program, define) => {
  tagGroup(program, define);
  tagTypeGroup(program, define);
};
