import type { CommandGroup } from '../command.js';

export const userCommands: CommandGroup = () => {};
