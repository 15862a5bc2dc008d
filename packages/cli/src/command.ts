import type { VamsClient } from '@vams/sdk';
import type { Command } from 'commander';
import type { Result, Terminal } from './terminal/terminal.js';

/** What a command has to work with. */
export interface Context {
  terminal: Terminal;
  /** Aborts on Ctrl-C. */
  signal: AbortSignal;
  /** As given with `--profile`. */
  profile: string | undefined;
  /** The arguments that are not options. */
  operands: string[];
  /** A signed-in client. It stops on Ctrl-C, unless it is given another signal. */
  connect: (signal?: AbortSignal) => VamsClient;
}

/** Gives a command its action, and the options that every command has. */
export type Define = <Options>(
  command: Command,
  run: (options: Options, context: Context) => Promise<Result>,
) => void;

/** Each file in `commands/` exports one, which adds its commands to their parent. */
export type CommandGroup = (parent: Command, define: Define) => void;
