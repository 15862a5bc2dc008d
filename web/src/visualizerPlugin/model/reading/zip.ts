import { unzipSync } from 'three/addons/libs/fflate.module.js';
import { startOf } from './unreadable.ts';

export const isZip = (bytes: Uint8Array): boolean => startOf(bytes, 2) === 'PK';

/** The entries whose names match, in the order of the archive. */
export function unzip(bytes: Uint8Array, names = /./): Record<string, Uint8Array> {
  if (!isZip(bytes)) throw new Error('it is not a ZIP archive, as this format must be');
  try {
    return unzipSync(bytes, { filter: ({ name }) => names.test(name) });
  } catch (cause) {
    throw new Error('its ZIP archive is damaged or cut short', { cause });
  }
}
