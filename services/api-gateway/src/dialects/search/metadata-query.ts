import type { SearchQuery } from '@vams/api';
import type { SearchClause } from '@vams/contracts';
import { TermError, toMetadataKey } from './fields.js';
import {
  allOf,
  anyOf,
  checkPattern,
  existsClause,
  literal,
  matchClause,
  wildcarded,
} from './terms.js';

type Mode = SearchQuery['metadataSearchMode'];

const ANY_KEY = { metadata: { names: [] } };

/** `key:value` pairs or bare terms, joined by AND and OR. Spaces in them need no quotes. */
export function parseMetadataQuery(text: string, mode: Mode): SearchClause {
  return anyOf(
    split(text, /\sOR\s/).map((alternative) =>
      allOf(split(alternative, /\sAND\s/).map((term) => readTerm(term, mode))),
    ),
  );
}

function readTerm(term: string, mode: Mode): SearchClause {
  const [first = '', ...rest] = split(term, /:/);
  if (first.trim() === '') throw new TermError(`"${term.trim()}" lacks a key or a value`);
  const pattern = toPattern(first);
  const target = { metadata: toMetadataKey(pattern) };
  if (rest.length > 0) return matchClause(target, toPattern(rest.join(':').trim() || '*'));

  if (mode === 'key') return existsClause(target);
  if (mode === 'both') return anyOf([existsClause(target), matchClause(ANY_KEY, pattern)]);
  return matchClause(ANY_KEY, /[*?"]/.test(first) ? pattern : `*${pattern}*`);
}

function toPattern(text: string): string {
  const quoted = /^"(.*)"$/s.exec(text.trim())?.[1];
  return checkPattern(quoted === undefined ? wildcarded(text.trim()) : literal(quoted));
}

/** Not within quotes. A quotation mark that follows a letter or digit, as in `2"`, opens none. */
function split(text: string, separator: RegExp): string[] {
  const masked = text.replaceAll(/(?<=^|[\s:])"[^"]*"/g, (quoted) => '"'.repeat(quoted.length));
  const parts: string[] = [];
  let start = 0;
  for (const { index, 0: found } of masked.matchAll(new RegExp(separator, 'g'))) {
    parts.push(text.slice(start, index));
    start = index + found.length;
  }
  return [...parts, text.slice(start)];
}
