import { type ClientOptions, normalizeUrl } from '@vams/sdk';
import { amend, CliError } from '../failure.js';
import { profileSession } from './profile-session.js';
import { DEFAULT_PROFILE, type Profile, readProfile } from './profiles.js';

interface Sources {
  /** Wins over the environment. Without it, the environment wins over the default profile. */
  profile?: string;
  /** For when nothing else names a server. */
  defaultUrl?: string;
  env?: NodeJS.ProcessEnv;
  signal?: AbortSignal;
}

/** The server to use, and its credential, which goes only to the server that it was given for. */
export function findServer({ profile, defaultUrl, env = process.env, signal }: Sources = {}): Pick<
  ClientOptions,
  'url' | 'apiKey' | 'token'
> {
  const envUrl = urlFromEnvironment(env);
  const envKey = env.VAMS_API_KEY || undefined;
  if (profile === undefined && envUrl && envKey) return { url: envUrl, apiKey: envKey };

  const stored = readProfile(profile ?? DEFAULT_PROFILE, env);
  const url = profile === undefined ? (envUrl ?? stored?.url ?? defaultUrl) : stored?.url;
  if (url === undefined) throw notSetUp(profile);

  const givenKey = (envUrl ?? url) === url ? envKey : undefined;
  const own = stored?.url === url ? stored : undefined;
  if (givenKey && profile === undefined) return { url, apiKey: givenKey };
  if (own?.session)
    return { url, token: profileSession(profile ?? DEFAULT_PROFILE, url, env, signal) };
  const apiKey = unexpiredKey(own, profile) ?? givenKey;
  if (apiKey) return { url, apiKey };

  const setup = own ? '' : `"${vamscli(profile)} setup ${url}" and `;
  const message =
    `There is no session and no API key for ${url}. Set VAMS_API_KEY, or run ` +
    `${setup}"${vamscli(profile)} auth login -u <user>"`;
  throw new CliError('unauthenticated', 'NO_API_KEY', message);
}

function unexpiredKey(
  stored: Profile | undefined,
  profile: string | undefined,
): string | undefined {
  const { apiKey, apiKeyExpiresAt = Infinity } = stored ?? {};
  if (apiKeyExpiresAt > Date.now()) return apiKey || undefined;
  const message = `The saved token expired at ${new Date(apiKeyExpiresAt).toISOString()}. Run "${vamscli(profile)} auth login"`;
  throw new CliError('unauthenticated', 'TOKEN_EXPIRED', message);
}

export function urlFromEnvironment(env = process.env): string | undefined {
  try {
    return env.VAMS_URL ? normalizeUrl(env.VAMS_URL) : undefined;
  } catch (error) {
    throw amend(error, 'Correct VAMS_URL', {});
  }
}

export function notSetUp(profile: string | undefined): CliError {
  const message =
    profile === undefined
      ? 'No server is set up. Run "vamscli setup <url>", or set VAMS_URL and VAMS_API_KEY'
      : `There is no profile "${profile}". Run "${vamscli(profile)} setup <url>"`;
  return new CliError('unauthenticated', 'NOT_SET_UP', message);
}

/** The start of a command line to suggest. */
export function vamscli(profile: string | undefined): string {
  return profile === undefined ? 'vamscli' : `vamscli --profile ${profile}`;
}
