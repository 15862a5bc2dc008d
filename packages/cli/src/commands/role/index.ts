import type { CommandGroup } from '../../command.js';
import { constraintGroup } from './constraints.js';
import { roleActions } from './roles.js';
import { userGroup } from './users.js';
import { whyCommand } from './why.js';

export const roleCommands: CommandGroup = (program, define) => {
  const role = program.command('role').description('Work with roles and their rights');
  for (const add of [roleActions, constraintGroup, userGroup, whyCommand]) add(role, define);
};
