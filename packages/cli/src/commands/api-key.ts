import type { CommandGroup } from '../command.js';

export const apiKeyCommands: CommandGroup = () => {};
