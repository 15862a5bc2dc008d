import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { UploadFile } from '@vams/sdk';
import { usageError } from '../failure.js';
import { unreadable } from './errors.js';
import { fileSource, type LocalSource } from './file-source.js';

export type LocalFile = Omit<UploadFile, 'source'> & { source: LocalSource };

interface Options {
  /** The folder in the asset. */
  location: string;
  recursive?: boolean;
  /** Told of everything that is left out. */
  warn: (message: string) => void;
}

/** A file keeps its name, and the contents of a folder keep their paths below it. */
export function collectFiles(paths: string[], options: Options): LocalFile[] {
  const folder = options.location.split(/[/\\]/).filter((name) => name !== '' && name !== '.');
  const files = paths.flatMap((path) => {
    const stats = reading(path, () => statSync(path));
    if (stats.isDirectory()) return [...walk(path, folder, options)];
    if (!stats.isFile()) throw usageError(`${path} is neither a file nor a folder`);
    return { path: toAssetPath([...folder, basename(path)]), source: fileSource(path, stats) };
  });
  if (files.length === 0) throw usageError(`There are no files in ${paths.join(', ')}`);
  return files;
}

function* walk(folder: string, names: string[], options: Options): Generator<LocalFile> {
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (options.recursive) yield* walk(path, [...names, entry.name], options);
      else options.warn(`${path} was left out: subfolders need --recursive`);
      continue;
    }
    const stats = reading(path, () => statSync(path));
    if (stats.isFile()) {
      yield { path: toAssetPath([...names, entry.name]), source: fileSource(path, stats) };
    } else {
      const kind = stats.isDirectory() ? 'a link to a folder' : 'not a regular file';
      options.warn(`${path} was left out: it is ${kind}`);
    }
  }
}

function toAssetPath(names: string[]): string {
  return `/${names.join('/')}`;
}

export function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unreadable(path, error);
  }
}
