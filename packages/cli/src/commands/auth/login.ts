import { type Login, type SessionTokens, toStoredSession, VamsClient, VamsError } from '@vams/sdk';
import type { Context } from '../../command.js';
import { replaceProfile } from '../../config/profile-session.js';
import { amend, usageError } from '../../failure.js';
import type { Result } from '../../terminal/terminal.js';
import { saveOverride } from './override.js';
import { Secrets } from './secrets.js';
import { targetProfile } from './target.js';

interface Options {
  username?: string;
  userId?: string;
  password?: string;
  newPassword?: string;
  totp?: string;
  saveCredentials?: boolean;
  tokenOverride?: string;
  expiresAt?: number;
}

export async function login(options: Options, context: Context): Promise<Result> {
  const { tokenOverride: token, userId = options.username, expiresAt } = options;
  if (token !== undefined) return saveOverride({ token, userId, expiresAt }, context);
  if (userId === undefined) throw usageError('Give --username, or --token-override for an API key');
  if (expiresAt !== undefined) throw usageError('--expires-at goes with --token-override');

  const { profile, signal, terminal } = context;
  const { name, url } = targetProfile(profile);
  const tokens = await answerChallenges(new VamsClient({ url, signal }), userId, options, context);
  await replaceProfile(name, { url, session: toStoredSession(tokens) }, signal);
  if (options.saveCredentials)
    terminal.warn('The password is not saved: the session renews itself');
  if (profile === undefined && process.env.VAMS_API_KEY) {
    terminal.warn('VAMS_API_KEY is set, and wins over this session');
  }
  const message = `Signed in to ${url} as ${tokens.userId}`;
  return {
    json: { success: true, authentication_type: 'password', user_id: tokens.userId, message },
    lines: [message],
  };
}

async function answerChallenges(
  client: VamsClient,
  userId: string,
  options: Options,
  { signal, terminal }: Context,
): Promise<SessionTokens> {
  const secrets = new Secrets(signal);
  const request: Login = {
    userId,
    password: await secrets.get(options.password, '--password', 'Password:'),
    newPassword: options.newPassword && (await secrets.newPassword(options.newPassword)),
    totp: options.totp && (await secrets.totp(options.totp)),
  };
  for (;;) {
    try {
      return await client.sessions.login(request);
    } catch (error) {
      const { code, message } = error instanceof VamsError ? error : { code: '', message: '' };
      const flag = { NEW_PASSWORD_REQUIRED: '--new-password', TOTP_REQUIRED: '--totp' }[code];
      if (!secrets.canAsk) throw flag ? amend(error, `Add ${flag}`, {}) : error;
      if (code === 'TOTP_REQUIRED') {
        request.totp = await secrets.totp(undefined);
      } else if (flag || code === 'PASSWORD_REFUSED') {
        terminal.note(flag ? 'The password is temporary. Choose your own.' : message);
        request.newPassword = await secrets.newPassword(undefined);
      } else {
        throw error;
      }
    }
  }
}
