import { posix } from 'node:path';
import { refuse, show } from './errors.js';
import type { Conversion, Source } from './types.js';

/** For cache keys. It rises whenever the same input would give other bytes. */
export const CONVERTER_VERSION = 1;

export const CONVERTIBLE_EXTENSIONS: readonly string[] = [
  '.step',
  '.stp',
  '.iges',
  '.igs',
  '.obj',
  '.stl',
  '.ply',
];

export function isConvertible(path: string): boolean {
  return CONVERTIBLE_EXTENSIONS.includes(posix.extname(path).toLowerCase());
}

/** The GLB depends on the source's extension and bytes and on the files it opens, not on its name. */
export async function convert(source: Source): Promise<Conversion> {
  return refuse(`there is no reader for ${show(posix.extname(source.path))} files`);
}
