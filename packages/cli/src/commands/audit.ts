import type { CommandGroup } from '../command.js';

export const auditCommands: CommandGroup = () => {};
