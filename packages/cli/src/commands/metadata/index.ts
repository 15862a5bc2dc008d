import type { CommandGroup } from '../../command.js';
import { itemCommands } from './items.js';
import { schemaCommands } from './schemas.js';

export const metadataCommands: CommandGroup = (program, define) => {
  itemCommands(program, define);
  schemaCommands(program, define);
};
