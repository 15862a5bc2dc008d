import type { SearchRequest } from '@vams/contracts';
import { wordsOf } from './conditions.js';
import type { Kind } from './kinds.js';
import { holds } from './patterns.js';
import { and, foldedKey, type Sql, sql, TRUE } from './sql.js';

/** A class of matches that an index can yield in order, without a look at the other matches. */
export interface Tier {
  condition: Sql;
  byName: boolean;
}

/** 4 for the name itself, 3 for the start of it, 2 for an asset's name with all the words, else 1. */
export function scoreOf(kind: Kind, { words }: SearchRequest): Sql {
  if (words.length === 0) return sql`1::int`;
  return sql`CASE WHEN ${kind.nameKey} = ${foldedKey(words.join(' '))} THEN 4
    WHEN ${begins(kind, words)} THEN 3 WHEN ${inName(kind, words) ?? sql`FALSE`} THEN 2 ELSE 1 END`;
}

/** What orders hits of one score, before their age does. */
export function tieBreakOf(kind: Kind, { words }: SearchRequest): Sql {
  if (words.length === 0) return sql`''::text`;
  return sql`CASE WHEN ${begins(kind, words)} THEN ${kind.nameKey} ELSE '' END`;
}

/** Together they hold each match once. */
export function tiersOf(kind: Kind, request: SearchRequest): Tier[] {
  const { words } = request;
  if (words.length === 0) return [{ condition: TRUE, byName: false }];
  const [first, second] = [begins(kind, words), inName(kind, words)];
  // Stated as a test for truth, which the planner cannot turn into a costly condition on an index.
  const without = (condition: Sql): Sql => sql`${condition} IS NOT TRUE`;
  const rest = and([wordsOf(request), without(first), second ? without(second) : TRUE]);
  return [
    { condition: first, byName: true },
    ...(second ? [{ condition: and([second, without(first)]), byName: false }] : []),
    { condition: rest, byName: false },
  ];
}

function begins(kind: Kind, words: string[]): Sql {
  return sql`starts_with(${kind.nameKey}, search_fold(${words.join(' ')}::text) COLLATE "C")`;
}

function inName({ nameText }: Kind, words: string[]): Sql | undefined {
  return nameText && and(words.map((word) => holds(nameText, [word])));
}
