import { keepSession, type TokenProvider } from '@vams/sdk';
import { whileLocked } from './lock.js';
import { type Profile, profilePath, readProfile, writeProfile } from './profiles.js';

/** Keeps a profile's session fresh. Of commands that run at once, one refreshes it for all. */
export function profileSession(
  name: string,
  url: string,
  env = process.env,
  signal?: AbortSignal,
): TokenProvider {
  return keepSession(url, {
    load() {
      const stored = readProfile(name, env);
      return stored?.url === url ? stored.session : undefined;
    },
    save: (session) => writeProfile(name, { url, session }, env),
    lock: (work) => whileLocked(profilePath(name, env), signal, work),
  });
}

/** Waits for a refresh that is under way, which would otherwise put the old session back. */
export function replaceProfile(name: string, profile: Profile, signal: AbortSignal): Promise<void> {
  return whileLocked(profilePath(name), signal, () => writeProfile(name, profile));
}
