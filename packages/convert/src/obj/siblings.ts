import { posix } from 'node:path';
import type { Source } from '../types.js';

export interface Sibling {
  path: string;
  bytes: Uint8Array;
}

const fold = (path: string): string => path.normalize('NFC').toLowerCase();

/** Finds the files that a source names, as they were written on any system, within its asset. */
export class Siblings {
  readonly #source: Source;
  readonly #opened = new Map<string, Uint8Array | undefined>();
  #spellings?: Map<string, string[]>;

  constructor(source: Source) {
    this.#source = source;
  }

  /** `from` is the file in which the name stands. */
  async find(name: string, from: string): Promise<Sibling | undefined> {
    for (const wanted of candidates(name, from)) {
      const found = (await this.#open(wanted)) ?? (await this.#openRespelled(wanted));
      if (found) return found;
    }
    return undefined;
  }

  async #open(path: string): Promise<Sibling | undefined> {
    if (!this.#opened.has(path)) this.#opened.set(path, await this.#source.open?.(path));
    const bytes = this.#opened.get(path);
    return bytes && { path, bytes };
  }

  async #openRespelled(wanted: string): Promise<Sibling | undefined> {
    this.#spellings ??= Map.groupBy(((await this.#source.list?.()) ?? []).toSorted(), fold);
    const path = this.#spellings.get(fold(wanted))?.[0];
    return path === undefined ? undefined : this.#open(path);
  }
}

/** The path as written, then ever shorter ends of it, since exporters write their own machine's. */
function candidates(name: string, from: string): string[] {
  const written = name.replace(/^"(.*)"$/, '$1').replaceAll('\\', '/');
  if (/^(?!file:)[a-z][a-z\d+.-]+:\/\/|\p{Cc}/iu.test(written)) return [];
  const folder = posix.dirname(posix.join('/', from)).slice(1);
  const segments = written.split('/').slice(-32);
  const paths = segments
    .map((_, start) => posix.join(folder, '.', ...segments.slice(start)))
    .filter((path) => !/^\.\.?(\/|$)|^\/|:(\/|$)/.test(path));
  return [...new Set(paths)].map((path) => `/${path}`);
}
