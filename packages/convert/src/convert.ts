import { posix } from 'node:path';
import { refuse, show } from './errors.js';
import type { Reader } from './model.js';
import type { Conversion, Source } from './types.js';

/** For cache keys. It rises whenever the same input would give other bytes. */
export const CONVERTER_VERSION = 1;

const MAX_WARNINGS = 20;

const step = async (): Promise<Reader> => (await import('./step/read.js')).readStep;
const iges = async (): Promise<Reader> => (await import('./iges/read.js')).readIges;

const READERS = new Map<string, () => Promise<Reader>>([
  ['.step', step],
  ['.stp', step],
  ['.iges', iges],
  ['.igs', iges],
  ['.brep', async () => (await import('./brep/read.js')).readBrep],
  ['.obj', async () => (await import('./obj/read.js')).readObj],
  ['.stl', async () => (await import('./stl/read.js')).readStl],
  ['.ply', async () => (await import('./ply/read.js')).readPly],
]);

export const CONVERTIBLE_EXTENSIONS: readonly string[] = [...READERS.keys()];

export function isConvertible(path: string): boolean {
  return READERS.has(extensionOf(path));
}

/** The GLB depends on the source's extension and bytes and on the files it opens, not on its name. */
export async function convert(source: Source): Promise<Conversion> {
  const extension = extensionOf(source.path);
  const load = READERS.get(extension) ?? refuse(`there is no reader for ${show(extension)} files`);
  if (source.bytes.length === 0) refuse('the file is empty');
  const [read, { writeGlb }] = await Promise.all([load(), import('./output/glb.js')]);
  const warnings = new Set<string>();
  const glb = writeGlb(await read(source, (warning) => warnings.add(warning)));
  const more = warnings.size - MAX_WARNINGS;
  const shown = [...warnings].slice(0, MAX_WARNINGS);
  return { glb, warnings: more > 0 ? [...shown, `and ${more} more warnings`] : shown };
}

function extensionOf(path: string): string {
  return posix.extname(path).toLowerCase();
}
