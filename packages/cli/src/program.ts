import { SDK_VERSION, VamsClient } from '@vams/sdk';
import { Command } from 'commander';
import type { Context, Define } from './command.js';
import { apiKeyCommands } from './commands/api-key.js';
import { assetLinkCommands } from './commands/asset-links/index.js';
import { assetVersionCommands } from './commands/asset-version/index.js';
import { assetCommands } from './commands/assets.js';
import { auditCommands } from './commands/audit/index.js';
import { authCommands } from './commands/auth/index.js';
import { databaseCommands } from './commands/database.js';
import { featureCommands } from './commands/features.js';
import { fileCommands } from './commands/file/index.js';
import { industryCommands } from './commands/industry/index.js';
import { metadataCommands } from './commands/metadata/index.js';
import { roleCommands } from './commands/role/index.js';
import { searchCommands } from './commands/search/index.js';
import { setupCommand } from './commands/setup.js';
import { tagCommands } from './commands/tags/index.js';
import { userCommands } from './commands/user.js';
import { findServer } from './config/find-server.js';

const GROUPS = [
  setupCommand,
  authCommands,
  databaseCommands,
  assetCommands,
  fileCommands,
  assetLinkCommands,
  assetVersionCommands,
  metadataCommands,
  searchCommands,
  tagCommands,
  industryCommands,
  apiKeyCommands,
  auditCommands,
  roleCommands,
  userCommands,
  featureCommands,
];

export function createProgram({ terminal, signal }: Pick<Context, 'terminal' | 'signal'>): Command {
  const program = withCommonOptions(new Command('vamscli'))
    .description('The command-line client of VAMS, the Visual Asset Management System')
    .version(SDK_VERSION, '--version', 'Show the version')
    .helpOption('-h, --help', 'Show help')
    .helpCommand(false)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => {
        const shown = text.trimEnd();
        terminal.result({ json: { text: shown }, lines: shown.split('\n') });
      },
      outputError: () => {},
    });

  const define: Define = (command, run) => {
    withCommonOptions(command).action(async () => {
      const profile: string | undefined = command.opts().profile ?? program.opts().profile;
      const connect = (stop = signal): VamsClient =>
        new VamsClient({ ...findServer({ profile, signal: stop }), signal: stop });
      const context = { terminal, signal, profile, operands: command.args, connect };
      const result = await run(command.opts() as Parameters<typeof run>[0], context);
      terminal.result(result);
      process.exitCode = result.exitCode;
    });
  };
  for (const addGroup of GROUPS) addGroup(program, define);
  return program;
}

function withCommonOptions(command: Command): Command {
  return command
    .option('--profile <name>', 'Use this profile, and not the default one or VAMS_URL')
    .option('--json-output', 'Print one JSON document, on failure too');
}
