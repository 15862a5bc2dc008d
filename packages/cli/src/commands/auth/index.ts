import { Option } from 'commander';
import type { CommandGroup } from '../../command.js';
import { accountCommands } from './account.js';
import { login } from './login.js';
import { clearOverride, saveOverride, toExpiry } from './override.js';
import { NEW_PASSWORD_HELP, PASSWORD_HELP } from './secrets.js';
import { logout, refresh, status } from './session.js';

const KEY_HELP = 'An API key or an ID token, or - to read it from stdin';
const OWNER_HELP = 'Also check that the key belongs to this user';
const EXPIRY_HELP = 'When to stop using the key: Unix seconds, ISO 8601, or +seconds';

export const authCommands: CommandGroup = (program, define) => {
  const group = program.command('auth').description('Sign in and out');
  define(
    group
      .command('login')
      .description('Sign in with a password or an API key, for the commands that follow')
      .option('-u, --username <id>', 'The user ID')
      .option('-p, --password <password>', PASSWORD_HELP)
      .option('--new-password <password>', NEW_PASSWORD_HELP)
      .option('--totp <code>', 'The code of your authenticator app')
      .addOption(
        new Option('--token-override <key>', KEY_HELP).conflicts([
          'password',
          'newPassword',
          'totp',
        ]),
      )
      .option('--user-id <id>', OWNER_HELP)
      .option('--expires-at <time>', EXPIRY_HELP, toExpiry)
      // Scripts for AWS's client pass these. Here no version is checked, and no password saved.
      .addOption(new Option('--skip-version-check').hideHelp())
      .addOption(new Option('--save-credentials').hideHelp()),
    login,
  );
  define(
    group
      .command('logout')
      .description('End the session, or forget the key')
      .option('--everywhere', 'End all your sessions, on every machine'),
    logout,
  );
  define(group.command('status').description('Show who is signed in'), status);
  define(group.command('refresh').description('Renew the session now'), refresh);
  define(
    group
      .command('set-override')
      .description('The same as "login --token-override"')
      .requiredOption('--token <key>', KEY_HELP)
      .option('-u, --user-id <id>', OWNER_HELP)
      .option('--expires-at <time>', EXPIRY_HELP, toExpiry),
    saveOverride,
  );
  define(group.command('clear-override').description('Forget the saved key'), clearOverride);
  accountCommands(group, define);
};
