import { readFileSync } from 'node:fs';
import { decodeText } from '@vams/text';
import { messageOf, usageError } from '../../failure.js';

/** The value of `--files`. The server checks its shape. */
export function readFileList(argument: string): unknown {
  try {
    if (/^\s*[{[]/.test(argument)) return JSON.parse(argument);
    const { text, guessed } = decodeText(readFileSync(argument.replace(/^@/, '')));
    if (guessed) throw new Error('It is not Unicode text. Save it as UTF-8');
    return JSON.parse(text);
  } catch (error) {
    throw usageError(`Cannot read --files: ${messageOf(error)}`);
  }
}
