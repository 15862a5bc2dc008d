import { VamsClient } from '@vams/sdk';
import { InvalidArgumentError } from 'commander';
import type { Context } from '../../command.js';
import { replaceProfile } from '../../config/profile-session.js';
import { amend, CliError } from '../../failure.js';
import type { Result } from '../../terminal/terminal.js';
import { Secrets } from './secrets.js';
import { targetProfile } from './target.js';

interface Override {
  token: string;
  userId?: string;
  expiresAt?: number;
}

/** Checks an API key, or a token that was got elsewhere, and saves it. */
export async function saveOverride(
  { token, userId, expiresAt }: Override,
  { profile, signal }: Context,
): Promise<Result> {
  const { name, url } = targetProfile(profile);
  const apiKey = (await new Secrets(signal).get(token, 'the key', 'API key:')).trim();
  const client = new VamsClient({ url, apiKey, signal });
  const { userId: owner } = await client.sessions.account().catch((error: unknown) => {
    throw amend(error, 'The key was not saved', {});
  });
  if (userId !== undefined && userId !== owner) {
    const problem = `The key is one of "${owner}", not of "${userId}", and was not saved`;
    throw new CliError('forbidden', 'WRONG_USER', problem);
  }
  await replaceProfile(name, { url, apiKey, apiKeyExpiresAt: expiresAt }, signal);

  const message = `Signed in to ${url} as ${owner}. The key is saved in the profile "${name}"`;
  return {
    json: { success: true, authentication_type: 'token_override', user_id: owner, message },
    lines: [message],
  };
}

export async function clearOverride(_options: unknown, context: Context): Promise<Result> {
  const { name, url, apiKey } = targetProfile(context.profile);
  if (apiKey) await replaceProfile(name, { url }, context.signal);
  const message = apiKey
    ? `The key is removed from the profile "${name}". It is still valid`
    : `The profile "${name}" holds no key`;
  return { json: { success: true, was_override: !!apiKey, message }, lines: [message] };
}

/** Unix seconds, ISO 8601, or +seconds from now. */
export function toExpiry(text: string): number {
  const [, relative, seconds] = /^(\+)?(\d+(?:\.\d+)?)$/.exec(text) ?? [];
  const iso = /^\d{4}-\d\d-\d\d/.test(text) ? text : '';
  const time = new Date(
    seconds ? Number(seconds) * 1000 + (relative ? Date.now() : 0) : iso,
  ).getTime();
  if (Number.isNaN(time)) {
    throw new InvalidArgumentError('It must be Unix seconds, an ISO 8601 time, or +seconds.');
  }
  if (time <= Date.now()) throw new InvalidArgumentError('That time has passed.');
  return time;
}
