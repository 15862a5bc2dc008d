import { CriterionError } from '../vocabulary.js';
import type { Range } from './syntax.js';

const LAST_CODE_POINT = 0x10ffff;

const DIGITS = rangesOf('09');
const WORD = rangesOf('09', 'AZ', '__', 'az');
const SPACE = rangesOf('\t\r', '  ');

const MEANINGS: Record<string, string | Range[]> = {
  t: '\t',
  n: '\n',
  r: '\r',
  d: DIGITS,
  D: complement(DIGITS),
  w: WORD,
  W: complement(WORD),
  s: SPACE,
  S: complement(SPACE),
};

const UNSUPPORTED: [letters: string, name: string][] = [
  ['bB', 'word boundary'],
  ['123456789k', 'backreference'],
  ['pP', 'Unicode property'],
  ['0xuU', 'character code'],
  ['AZz', 'anchor'],
];

/** The character or the set that a backslash and the character after it stand for. */
export function meaningOfEscape(character: string | undefined): string | Range[] {
  if (character === undefined) throw new CriterionError('it ends with a lone backslash');
  if (!/[a-z\d]/i.test(character)) return character;
  const meaning = MEANINGS[character];
  if (meaning) return meaning;
  const name = UNSUPPORTED.find(([letters]) => letters.includes(character))?.[1] ?? 'escape';
  throw new CriterionError(`the ${name} \\${character} is not supported`);
}

function rangesOf(...pairs: string[]): Range[] {
  return pairs.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]);
}

function complement(sorted: Range[]): Range[] {
  const starts = [0, ...sorted.map(([, last]) => last + 1)];
  return starts.map((start, index) => [start, (sorted[index]?.[0] ?? LAST_CODE_POINT + 1) - 1]);
}
