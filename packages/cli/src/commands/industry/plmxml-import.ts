import type { CommandGroup } from '../../command.js';

export const plmXmlImportCommand: CommandGroup = () => {};
