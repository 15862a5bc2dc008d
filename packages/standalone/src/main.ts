import { RELEASE } from '@vams/api-gateway';
import { StartupError } from '@vams/platform';
import { Command } from 'commander';
import { recoverAdmin } from './recover-admin.js';
import { serve } from './serve.js';

const program = new Command('vams')
  .description('A self-hosted Visual Asset Management System')
  .version(RELEASE);

program
  .command('serve')
  .description('Run every service in this process, with an embedded PostgreSQL')
  .addHelpText(
    'after',
    `
Settings, from the environment:
  VAMS_HOST           where to listen (127.0.0.1)
  VAMS_PORT           (8080)
  VAMS_PUBLIC_URL     the address that clients use, if a proxy stands between
  VAMS_DATA_DIR       the folder for all data (./data)
  VAMS_ADMIN_USER     the first administrator (admin)
  VAMS_ADMIN_PASSWORD their password, and
  VAMS_ADMIN_API_KEY  their key; each generated and shown once if not given`,
  )
  .action(serve);

program
  .command('recover-admin')
  .description(
    'Make a user an administrator, with a new password and key. The server may be running',
  )
  .argument('<user>', 'the user ID, which need not exist')
  .action(recoverAdmin);

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof StartupError ? error.message : error);
  process.exitCode = 1;
}
