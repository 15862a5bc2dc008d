import type { Command } from 'commander';
import type { Define } from '../../command.js';

export function tagCommands(_program: Command, _define: Define): void {}
