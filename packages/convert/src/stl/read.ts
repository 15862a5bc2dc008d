import { refuse } from '../errors.js';
import type { ModelNode, Warn } from '../model.js';
import { latin1, readText } from '../text.js';
import type { Source } from '../types.js';
import { readAscii } from './ascii.js';
import { declaredSize, readBinary } from './binary.js';

export function readStl({ bytes }: Source, warn: Warn): ModelNode[] {
  // Many binary files begin with "solid" too, so the size decides first.
  if (declaredSize(bytes) === bytes.length || !isText(bytes)) return [readBinary(bytes, warn)];
  const text = readText(bytes);
  if (!/^\s*solid/i.test(text))
    refuse('the file is not STL: it is text, and does not begin with "solid"');
  return readAscii(text);
}

/** Past its header, a binary file has zero bytes. UTF-16 and UTF-32 have them from the start. */
function isText(bytes: Uint8Array): boolean {
  const start = latin1(bytes.subarray(0, 1024));
  if (!start.includes('\0')) return true;
  return start.slice(0, 4).includes('\0') && /^\W*solid/i.test(start.replaceAll('\0', ''));
}
