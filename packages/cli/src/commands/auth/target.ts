import { notSetUp, urlFromEnvironment } from '../../config/find-server.js';
import { DEFAULT_PROFILE, type Profile, readProfile } from '../../config/profiles.js';
import { usageError } from '../../failure.js';

/** The profile that signing in or out changes. */
export function targetProfile(profile: string | undefined): Profile & { name: string } {
  const name = profile ?? DEFAULT_PROFILE;
  const stored = readProfile(name);
  const named = profile === undefined ? urlFromEnvironment() : undefined;
  if (stored && named && stored.url !== named) {
    throw usageError(
      `VAMS_URL is ${named}, but the default profile is for ${stored.url}. Choose with --profile`,
    );
  }
  const url = stored?.url ?? named;
  if (url === undefined) throw notSetUp(profile);
  return { ...stored, url, name };
}
