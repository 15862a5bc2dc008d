import { dirname } from 'node:path';
import { type API_VERSION, normalizeUrl, SDK_VERSION, VamsApiError, VamsClient } from '@vams/sdk';
import type { CommandGroup, Context } from '../command.js';
import { urlFromEnvironment, vamscli } from '../config/find-server.js';
import { replaceProfile } from '../config/profile-session.js';
import { DEFAULT_PROFILE, profilePath, readProfile } from '../config/profiles.js';
import { CliError } from '../failure.js';
import type { Result } from '../terminal/terminal.js';

const API_LEVEL: typeof API_VERSION = '2.5.1';

interface Options {
  force?: boolean;
  skipVersionCheck?: boolean;
}

export const setupCommand: CommandGroup = (program, define) => {
  const command = program
    .command('setup')
    .description('Save the address of a server in a profile')
    .argument('<url>', 'Such as http://127.0.0.1:8080')
    .option('-f, --force', 'Replace the profile, and forget its key or session')
    .option('--skip-version-check', 'Do not warn of a server with another level of the API');
  define(command, setup);
};

async function setup(
  options: Options,
  { operands, profile, signal, terminal }: Context,
): Promise<Result> {
  const url = normalizeUrl(operands[0]!);
  const name = profile ?? DEFAULT_PROFILE;
  const path = profilePath(name);
  const existing = options.force ? undefined : readProfile(name);
  if (existing && existing.url !== url) {
    const message = `The profile "${name}" is for ${existing.url}. Replace it with --force, or name another with --profile`;
    throw new CliError('conflict', 'PROFILE_EXISTS', message);
  }

  const version = await apiLevel(url, signal);
  if (version !== API_LEVEL && !options.skipVersionCheck) {
    terminal.warn(`The server has level ${version} of the API, and this client ${API_LEVEL}`);
  }
  if (!existing) await replaceProfile(name, { url }, signal);
  if (profile === undefined && (urlFromEnvironment() ?? url) !== url) {
    terminal.warn('VAMS_URL names another server, and wins over the default profile');
  }

  const message = `Saved ${url} as the profile "${name}"`;
  const next = `Sign in with: ${vamscli(profile)} auth login -u <user>`;
  return {
    json: {
      status: 'success',
      message,
      profile: name,
      base_url: url,
      api_gateway_url: url,
      cli_version: SDK_VERSION,
      api_version: version,
      version_match: version === API_LEVEL,
      config_path: dirname(path),
    },
    lines: existing?.apiKey || existing?.session ? [message] : [message, next],
  };
}

async function apiLevel(url: string, signal: AbortSignal): Promise<string> {
  try {
    const { version } = await new VamsClient({ url, signal }).server.version();
    if (typeof version === 'string') return version;
  } catch (error) {
    if (!(error instanceof VamsApiError && error.status < 500)) throw error;
  }
  const message = `${url} is not a VAMS server: ${url}/api/version gives no version`;
  throw new CliError('failed', 'UNEXPECTED_RESPONSE', message);
}
