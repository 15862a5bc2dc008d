/** Leaves room for two of them in a file name of 255 bytes. */
const MAX_WORD_LENGTH = 100;

/** The names that AWS's client gives its files: ASCII letters, digits, spaces, `_` and `-`. */
export function safe(name: string): string {
  const plain = name.replaceAll(/[^\w -]/gu, '_').replaceAll(/^[ _]+|(?<![ _])[ _]+$/g, '');
  return plain.slice(0, MAX_WORD_LENGTH) || 'node';
}
