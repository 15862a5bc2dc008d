import type { Operation } from '@vams/sdk';
import type { CommandGroup, Context } from '../../command.js';
import { vamscli } from '../../config/find-server.js';
import { fieldLines } from '../../terminal/fields.js';
import type { Result } from '../../terminal/terminal.js';
import { NEW_PASSWORD_HELP, PASSWORD_HELP, Secrets } from './secrets.js';

interface Options {
  password?: string;
  newPassword?: string;
  totp?: string;
}

const PASSWORD = ['-p, --password <password>', PASSWORD_HELP] as const;
const TOTP = ['--totp <code>', 'The code that the app shows. Asked for if not given'] as const;

export const accountCommands: CommandGroup = (auth, define) => {
  define(
    auth
      .command('change-password')
      .description('Change your password, and end your other sessions')
      .option(...PASSWORD)
      .option('--new-password <password>', NEW_PASSWORD_HELP),
    changePassword,
  );
  const totp = auth.command('totp').description('Your second factor, an authenticator app');
  define(
    totp
      .command('enroll')
      .description('Get a secret for the app')
      .option(...PASSWORD),
    enroll,
  );
  define(
    totp
      .command('confirm')
      .description('Turn it on')
      .option(...TOTP),
    confirm,
  );
  define(
    totp
      .command('remove')
      .description('Turn it off')
      .option(...PASSWORD)
      .option(...TOTP),
    remove,
  );
};

async function changePassword(options: Options, { connect, signal }: Context): Promise<Result> {
  const [client, secrets] = [connect(), new Secrets(signal)];
  const password = await currentPassword(secrets, options);
  const newPassword = await secrets.newPassword(options.newPassword);
  return done(await client.sessions.changePassword({ password, newPassword }));
}

async function enroll(options: Options, { connect, signal, profile }: Context): Promise<Result> {
  const client = connect();
  const password = await currentPassword(new Secrets(signal), options);
  const enrollment = await client.sessions.enrollTotp({ password });
  const next = `Add it to your authenticator app, then run: ${vamscli(profile)} auth totp confirm`;
  const shown = fieldLines({ Secret: enrollment.secret, URI: enrollment.uri });
  return { json: enrollment, lines: [...shown, next] };
}

async function confirm(options: Options, { connect, signal }: Context): Promise<Result> {
  const client = connect();
  return done(
    await client.sessions.confirmTotp({ totp: await new Secrets(signal).totp(options.totp) }),
  );
}

async function remove(options: Options, { connect, signal }: Context): Promise<Result> {
  const [client, secrets] = [connect(), new Secrets(signal)];
  const password = await currentPassword(secrets, options);
  return done(
    await client.sessions.removeTotp({ password, totp: await secrets.totp(options.totp) }),
  );
}

function currentPassword(secrets: Secrets, { password }: Options): Promise<string> {
  return secrets.get(password, '--password', 'Current password:');
}

function done(answer: Operation): Result {
  return { json: answer, lines: [answer.message] };
}
