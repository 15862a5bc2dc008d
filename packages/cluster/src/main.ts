import { StartupError, VamsError } from '@vams/platform';
import { Argument, Command } from 'commander';
import { check } from './commands/check.js';
import { deadLetters } from './commands/dead-letters.js';
import { migrate } from './commands/migrate.js';
import { recoverAdmin } from './commands/recover-admin.js';
import { run } from './commands/run.js';
import { PROGRAMS } from './programs.js';

const program = new Command('vams-cluster').description(
  'Runs and looks after the services of a VAMS cluster. Settings come from the environment.',
);

program
  .command('run')
  .description('Run one service until SIGTERM')
  .addArgument(new Argument('<service>').choices(Object.keys(PROGRAMS)))
  .action(run);

program
  .command('migrate')
  .description("Bring every service's schema up to date")
  .action(() => migrate(process.env));

program
  .command('dead-letters')
  .description('List the events that kept failing, or send them back to their topics')
  .addArgument(new Argument('<action>').choices(['list', 'replay']))
  .argument('[topic]', 'only those of this topic')
  .action(deadLetters);

program
  .command('check')
  .description("Read through a gateway from every service, with an administrator's VAMS_API_KEY")
  .argument('<url>', 'the address of the gateway')
  .action(check);

program
  .command('recover-admin')
  .description('Make a user an administrator, with a new password and key')
  .argument('<user>', 'the user ID, which need not exist')
  .action(recoverAdmin);

try {
  await program.parseAsync();
} catch (error) {
  const explained = error instanceof StartupError || error instanceof VamsError;
  console.error(explained ? error.message : error);
  process.exitCode = 1;
}
