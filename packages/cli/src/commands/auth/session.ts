import { VamsApiError, VamsClient } from '@vams/sdk';
import type { Context } from '../../command.js';
import { findServer, vamscli } from '../../config/find-server.js';
import { profileSession, replaceProfile } from '../../config/profile-session.js';
import { DEFAULT_PROFILE, readProfile } from '../../config/profiles.js';
import { amend, CliError } from '../../failure.js';
import { fieldLines } from '../../terminal/fields.js';
import type { Result } from '../../terminal/terminal.js';
import { targetProfile } from './target.js';

const CREDENTIALS = { apiKey: 'an API key', session: 'a session', idToken: 'an ID token' };

export async function logout(
  { everywhere }: { everywhere?: boolean },
  { profile, signal }: Context,
): Promise<Result> {
  const { name, url, session, apiKey } = targetProfile(profile);
  if (everywhere && !session) throw noSession(profile);
  try {
    const token = profileSession(name, url, process.env, signal);
    if (session) await new VamsClient({ url, token, signal }).sessions.logout({ everywhere });
  } catch (error) {
    const endedBefore = error instanceof VamsApiError && error.status === 401;
    if (everywhere || !endedBefore) {
      throw amend(
        error,
        'The session is removed from this machine, but the server did not end any',
        {},
      );
    }
  } finally {
    if (session || apiKey) await replaceProfile(name, { url }, new AbortController().signal);
  }
  const forgotten = apiKey ? 'The key is removed from the profile. It is still valid' : undefined;
  const message = session ? `Signed out of ${url}` : (forgotten ?? 'Nobody was signed in');
  return { json: { success: true, message }, lines: [message] };
}

export async function refresh(_options: unknown, { profile, signal }: Context): Promise<Result> {
  const { name, url, session } = targetProfile(profile);
  if (!session) throw noSession(profile);
  await profileSession(name, url, process.env, signal)(session.accessToken);
  const message = 'The session is refreshed';
  return { json: { success: true, user_id: session.userId, message }, lines: [message] };
}

/** Asks the server, since only it knows whether a credential still holds. */
export async function status(_options: unknown, { profile, connect }: Context): Promise<Result> {
  const { userId, roles, mfa, credential, totpEnabled } = await connect().sessions.account();
  const { url, apiKey, token } = findServer({ profile });
  const stored =
    apiKey === process.env.VAMS_API_KEY && !token
      ? undefined
      : readProfile(profile ?? DEFAULT_PROFILE);
  const end = stored?.session?.expiresAt ?? stored?.apiKeyExpiresAt;
  const expiresAt = end === undefined ? undefined : new Date(end).toISOString();
  return {
    json: {
      success: true,
      authenticated: true,
      authentication_type: token ? 'session' : 'override_token',
      base_url: url,
      user_id: userId,
      roles,
      mfa,
      totp_enabled: totpEnabled,
      has_expiration: end !== undefined,
      expires_at: expiresAt,
      refresh_supported: token !== undefined,
    },
    lines: fieldLines({
      Server: url,
      User: userId,
      'Signed in with': CREDENTIALS[credential],
      Roles: roles.join(', ') || 'none',
      'Passed MFA': mfa,
      [token ? 'Next refresh' : 'Expires']: expiresAt,
    }),
  };
}

function noSession(profile: string | undefined): CliError {
  const message = `The profile holds no session. Run "${vamscli(profile)} auth login -u <user>"`;
  return new CliError('unauthenticated', 'NO_SESSION', message);
}
