import { posix } from 'node:path';

const fold = (path: string): string => path.normalize('NFC').toLowerCase();
const withoutExtension = (path: string): string =>
  path.slice(0, path.length - posix.extname(path).length);

export const stemOf = (location: string): string =>
  withoutExtension(posix.basename(location.replaceAll('\\', '/')));

/** Finds what a location in the XML means. It can only ever answer with one of the given paths. */
export class ExportPaths {
  private readonly byPath: Map<string, string[]>;
  private readonly byStem: Map<string, string[]>;

  constructor(paths: string[]) {
    const sorted = paths.toSorted();
    this.byPath = Map.groupBy(sorted, fold);
    this.byStem = Map.groupBy(sorted, (path) => fold(withoutExtension(path)));
  }

  /** One path, or several if only their letter case or Unicode form tells them apart. */
  find(location: string, from: string): string[] {
    for (const candidate of candidates(location, from)) {
      const found = this.byPath.get(fold(candidate));
      if (found) return found.includes(candidate) ? [candidate] : found;
    }
    return [];
  }

  /** The file, then the others of its folder and stem, which count even if it is absent. */
  findWithSiblings(location: string, from: string): string[] {
    const [named] = this.find(location, from);
    for (const candidate of named ? [named] : candidates(location, from)) {
      const stem = withoutExtension(candidate);
      const found = this.byStem.get(fold(stem));
      if (!found) continue;
      // Beside both bolt.jt and Bolt.jt, a file belongs to the one that it is spelled like.
      const hasTwin = found.some((path) => this.byPath.get(fold(path))!.length > 1);
      const siblings = found.filter((path) => !hasTwin || withoutExtension(path) === stem);
      return [...new Set([...(named ? [named] : []), ...siblings])];
    }
    return [];
  }
}

/** The paths in the export that a location may mean, the most literal first. */
function* candidates(location: string, from: string): Generator<string> {
  const spellings = [location, location.replace(/#.*/s, '')].flatMap((each) => [
    each,
    unescape(each),
  ]);
  for (const spelling of new Set(spellings)) {
    const path = spelling.replaceAll('\\', '/').replace(/^file:/i, '');
    const folder = posix.dirname(from);
    if (/^(\/|[a-z]:)/i.test(path)) {
      // A path on the exporting machine: some tail of it may have been copied into the export.
      const segments = posix.normalize(path).split('/').slice(-64);
      for (let start = 0; start < segments.length; start++) {
        yield posix.join(folder, ...segments.slice(start));
        yield posix.join(...segments.slice(start));
      }
    } else {
      yield posix.join(folder, path);
      yield posix.normalize(path);
    }
  }
}

function unescape(location: string): string {
  return location.replaceAll(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Buffer.from(escapes.replaceAll('%', ''), 'hex');
    const text = bytes.toString();
    return text.includes('\uFFFD') ? bytes.toString('latin1') : text;
  });
}
