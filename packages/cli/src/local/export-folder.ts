import { createHash } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import pLimit from 'p-limit';
import type { Context } from '../command.js';
import { usageError } from '../failure.js';
import { collectFiles, type LocalFile, reading } from './collect-files.js';

const HASHED_AT_ONCE = 8;

/** Every file in and below an export's folder, with its hash. */
export async function readExportFolder(folder: string, context: Context): Promise<LocalFile[]> {
  const { terminal, signal } = context;
  if (!reading(folder, () => statSync(folder)).isDirectory()) {
    throw usageError(`${folder} is not a folder`);
  }
  const warn = (message: string): void => terminal.warn(message);
  const root = realpathSync.native(folder);
  const files = collectFiles([folder], { location: '', recursive: true, warn }).filter(
    ({ path }) => {
      const within = relative(root, realpathSync.native(join(root, path)));
      const outside = within.split(sep)[0] === '..' || isAbsolute(within);
      if (outside)
        warn(`${join(folder, path)} was left out: it is a link that leads out of the export`);
      return !outside;
    },
  );
  if (!files.some(({ path }) => /\.(plm)?xml$/i.test(path))) {
    throw usageError(`There is no .xml or .plmxml file in ${folder}`);
  }

  const total = files.reduce((sum, { source }) => sum + source.size, 0);
  let done = 0;
  return pLimit(HASHED_AT_ONCE).map(files, async (file) => {
    const hash = createHash('sha256');
    for await (const chunk of file.source.slice(0, file.source.size)) {
      signal.throwIfAborted();
      hash.update(chunk);
      done += chunk.length;
      terminal.progress({ phase: 'Reading the export', done, total, unit: 'bytes' });
    }
    return { ...file, sha256: hash.digest('hex') };
  });
}
