import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { normalizeUrl, type StoredSession } from '@vams/sdk';
import { decodeText } from '@vams/text';
import { CliError, messageOf, usageError } from '../failure.js';

export const DEFAULT_PROFILE = 'default';

/** It holds a key or a session, or neither. */
export interface Profile {
  url: string;
  /** Or a token that was got elsewhere. */
  apiKey?: string;
  /** As `Date.now()` counts. */
  apiKeyExpiresAt?: number;
  session?: StoredSession;
}

export function profilePath(name: string, env = process.env): string {
  if (!/^[\w-]{1,64}$/.test(name)) {
    throw usageError(`The profile name "${name}" must be 1 to 64 letters, digits, _ or -`);
  }
  return join(configFolder(env), 'profiles', `${name}.json`);
}

export function readProfile(name: string, env = process.env): Profile | undefined {
  const path = profilePath(name, env);
  let bytes;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new CliError('failed', 'BAD_PROFILE', `Cannot read a profile: ${messageOf(error)}`);
  }
  try {
    const { url, apiKey, apiKeyExpiresAt, session } = JSON.parse(decodeText(bytes).text);
    return {
      url: normalizeUrl(url),
      apiKey: typeof apiKey === 'string' ? apiKey : undefined,
      apiKeyExpiresAt: typeof apiKeyExpiresAt === 'number' ? apiKeyExpiresAt : undefined,
      session: isSession(session) ? session : undefined,
    };
  } catch {
    // The parser's own message could quote the key.
    const message = `The profile ${path} is damaged. "vamscli setup <url> --force" replaces it`;
    throw new CliError('failed', 'BAD_PROFILE', message);
  }
}

function isSession(value: Partial<StoredSession> | undefined): value is StoredSession {
  return typeof value?.accessToken === 'string' && typeof value.refreshToken === 'string';
}

/** Only its owner can read the file, from the moment it exists. */
export function writeProfile(name: string, profile: Profile, env = process.env): void {
  const path = profilePath(name, env);
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, `${JSON.stringify(profile, null, 2)}\n`, { mode: 0o600, flag: 'wx' });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** AWS's client has `vamscli` in the same place. */
export function configFolder(env: NodeJS.ProcessEnv): string {
  if (env.VAMS_CONFIG_DIR) return resolve(env.VAMS_CONFIG_DIR);
  if (process.platform === 'win32' && env.APPDATA) return join(env.APPDATA, 'vams');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/vams');
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'vams');
}
