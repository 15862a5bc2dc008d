import type { Command } from 'commander';
import type { Define } from '../../command.js';

export function searchCommands(_program: Command, _define: Define): void {}
