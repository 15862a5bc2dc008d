import type { CommandGroup } from '../../command.js';

export const roleCommands: CommandGroup = () => {};
