import { VamsError } from '@vams/platform';

export const MAX_PATH_BYTES = 1024;

const FAULTS: [RegExp, string][] = [
  [/[\p{Cc}\p{Surrogate}]/u, 'holds a control character'],
  [/\/\.\.?(\/|$)/, 'has "." or ".." as a name'],
  [/\/\//, 'has an empty folder name'],
  [/\/$/, 'names a folder, not a file'],
];

/** One spelling for a path however it was typed: a leading slash, forward slashes, form NFC. */
export function respell(typed: string): string {
  return typed.normalize('NFC').replaceAll('\\', '/').replace(/^\/?/, '/');
}

export function toFilePath(typed: string): string {
  const path = respell(typed);
  const fault =
    Buffer.byteLength(path) > MAX_PATH_BYTES
      ? `is longer than ${MAX_PATH_BYTES} bytes`
      : FAULTS.find(([pattern]) => pattern.test(path))?.[1];
  if (fault) {
    throw new VamsError('invalid', 'INVALID_PATH', `The path ${JSON.stringify(typed)} ${fault}`);
  }
  return path;
}

/** `/a/b/c` gives `/a` and `/a/b`. */
export function ancestors(path: string): string[] {
  return [...path.matchAll(/(?!^)\//g)].map(({ index }) => path.slice(0, index));
}

/** In lower case with its dot, or empty. Windows drops trailing dots and spaces, so we do too. */
export function extensionOf(path: string): string {
  return /(\.[^./]*[^./ ])[. ]*$/.exec(path)?.[1]?.toLowerCase() ?? '';
}
