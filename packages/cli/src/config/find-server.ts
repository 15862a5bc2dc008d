import { normalizeUrl } from '@vams/sdk';
import { amend, CliError } from '../failure.js';
import { DEFAULT_PROFILE, type Profile, readProfile } from './profiles.js';

interface Sources {
  /** Wins over the environment. Without it, the environment wins over the default profile. */
  profile?: string;
  /** For when nothing else names a server. */
  defaultUrl?: string;
  env?: NodeJS.ProcessEnv;
}

/** The server to use, and its key. A key goes only to the server that it was given for. */
export function findServer({
  profile,
  defaultUrl,
  env = process.env,
}: Sources = {}): Required<Profile> {
  const envUrl = urlFromEnvironment(env);
  const envKey = env.VAMS_API_KEY || undefined;
  if (profile === undefined && envUrl && envKey) return { url: envUrl, apiKey: envKey };

  const stored = readProfile(profile ?? DEFAULT_PROFILE, env);
  const url = profile === undefined ? (envUrl ?? stored?.url ?? defaultUrl) : stored?.url;
  if (url === undefined) throw notSetUp(profile);

  const keys = [
    (envUrl ?? url) === url ? envKey : undefined,
    stored?.url === url ? stored.apiKey : undefined,
  ];
  const apiKey = (profile === undefined ? keys : keys.toReversed()).find(Boolean);
  if (apiKey) return { url, apiKey };

  const setup = stored?.url === url ? '' : `"${vamscli(profile)} setup ${url}" and `;
  const message =
    `There is no API key for ${url}. Set VAMS_API_KEY, or run ` +
    `${setup}"${vamscli(profile)} auth login --token-override <key>"`;
  throw new CliError('unauthenticated', 'NO_API_KEY', message);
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
