import { addAbortSignal } from 'node:stream';
import { text } from 'node:stream/consumers';
import { VamsApiError, VamsClient } from '@vams/sdk';
import { Option } from 'commander';
import type { CommandGroup, Context } from '../command.js';
import { notSetUp, urlFromEnvironment } from '../config/find-server.js';
import { DEFAULT_PROFILE, readProfile, writeProfile } from '../config/profiles.js';
import { amend, usageError } from '../failure.js';
import type { Result } from '../terminal/terminal.js';

interface LoginOptions {
  tokenOverride: string;
  userId?: string;
}

export const authCommands: CommandGroup = (program, define) => {
  const group = program.command('auth').description('Sign in');
  define(
    group
      .command('login')
      .description('Check an API key, and save it in the profile')
      .requiredOption('--token-override <key>', 'The API key, or - to read it from stdin')
      .option('--user-id <id>', 'Also check that the key belongs to this user')
      // Scripts for AWS's client pass it. Signing in here checks no version.
      .addOption(new Option('--skip-version-check').hideHelp()),
    login,
  );
};

async function login(
  { tokenOverride, userId }: LoginOptions,
  { profile, signal }: Context,
): Promise<Result> {
  const name = profile ?? DEFAULT_PROFILE;
  const url = serverToSignInTo(profile);
  const apiKey = (tokenOverride === '-' ? await readStdin(signal) : tokenOverride).trim();
  const client = new VamsClient({ url, apiKey, signal });
  try {
    await (userId === undefined ? client.server.secureConfig() : client.auth.loginProfile(userId));
  } catch (error) {
    const foreign = userId !== undefined && error instanceof VamsApiError && error.status === 403;
    throw amend(
      error,
      foreign ? `The key is not one of "${userId}", and was not saved` : 'The key was not saved',
      {},
    );
  }
  writeProfile(name, { url, apiKey });

  const message = `Signed in to ${url}. The key is saved in the profile "${name}"`;
  return {
    json: { success: true, authentication_type: 'token_override', user_id: userId, message },
    lines: [message],
  };
}

function serverToSignInTo(profile: string | undefined): string {
  const stored = readProfile(profile ?? DEFAULT_PROFILE)?.url;
  const named = profile === undefined ? urlFromEnvironment() : undefined;
  if (stored && named && stored !== named) {
    throw usageError(
      `VAMS_URL is ${named}, but the default profile is for ${stored}. Choose with --profile`,
    );
  }
  const url = stored ?? named;
  if (url === undefined) throw notSetUp(profile);
  return url;
}

async function readStdin(signal: AbortSignal): Promise<string> {
  try {
    return await text(addAbortSignal(signal, process.stdin));
  } finally {
    signal.throwIfAborted();
  }
}
