import { SDK_VERSION, VamsClient } from '@vams/sdk';
import { Command } from 'commander';
import type { CommandGroup, Context, Define } from './command.js';
import { findServer } from './config/find-server.js';

/** By the first command of each. Loading them all takes longer than most commands do. */
const GROUPS = new Map<string | undefined, () => Promise<CommandGroup>>([
  ['setup', async () => (await import('./commands/setup.js')).setupCommand],
  ['auth', async () => (await import('./commands/auth/index.js')).authCommands],
  ['database', async () => (await import('./commands/database.js')).databaseCommands],
  ['assets', async () => (await import('./commands/assets.js')).assetCommands],
  ['file', async () => (await import('./commands/file/index.js')).fileCommands],
  ['asset-links', async () => (await import('./commands/asset-links/index.js')).assetLinkCommands],
  [
    'asset-version',
    async () => (await import('./commands/asset-version/index.js')).assetVersionCommands,
  ],
  ['metadata', async () => (await import('./commands/metadata/index.js')).metadataCommands],
  ['search', async () => (await import('./commands/search/index.js')).searchCommands],
  ['tag', async () => (await import('./commands/tags/index.js')).tagCommands],
  ['industry', async () => (await import('./commands/industry/index.js')).industryCommands],
  ['api-key', async () => (await import('./commands/api-key.js')).apiKeyCommands],
  ['audit', async () => (await import('./commands/audit/index.js')).auditCommands],
  ['role', async () => (await import('./commands/role/index.js')).roleCommands],
  ['user', async () => (await import('./commands/user.js')).userCommands],
  ['features', async () => (await import('./commands/features.js')).featureCommands],
]);

/** `word` is the first of the command line. */
export async function createProgram(
  { terminal, signal }: Pick<Context, 'terminal' | 'signal'>,
  word?: string,
): Promise<Command> {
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
  const loaders = GROUPS.has(word) ? [GROUPS.get(word)!] : [...GROUPS.values()];
  for (const addGroup of await Promise.all(loaders.map((load) => load())))
    addGroup(program, define);
  return program;
}

function withCommonOptions(command: Command): Command {
  return command
    .option('--profile <name>', 'Use this profile, and not the default one or VAMS_URL')
    .option('--json-output', 'Print one JSON document, on failure too');
}
