import type { CommandGroup } from '../command.js';

export const featureCommands: CommandGroup = () => {};
