import type { SearchRequest } from '@vams/contracts';
import type { Tx } from '../assets/asset-rows.js';
import { scopeOf, wordsOf } from './conditions.js';
import type { Kind } from './kinds.js';
import { holds } from './patterns.js';
import { and, foldedKey, type Sql, sql, TRUE } from './sql.js';

/** A class of matches that an index can yield in order, without a look at the other matches. */
interface Tier {
  condition: Sql;
  order: Sql;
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

/**
 * Of many matches, those that fill the pages up to the request's, as an array literal. A tier is
 * read only if those above fall short, for it may be empty, which only a full scan would show.
 */
export async function bestKeys(tx: Tx, kind: Kind, request: SearchRequest): Promise<string> {
  const wanted = request.offset + request.size;
  const keys: bigint[] = [];
  for (const { condition, order } of tiersOf(kind, request)) {
    const rows = await tx.$queryRaw<{ key: bigint }[]>`
      SELECT entry.key FROM ${kind.tables} WHERE ${scopeOf(kind, request)} AND ${condition}
      ORDER BY ${order} LIMIT ${wanted - keys.length}`;
    if (keys.push(...rows.map(({ key }) => key)) === wanted) break;
  }
  return `{${keys.join()}}`;
}

/** Together they hold each match once. */
function tiersOf(kind: Kind, request: SearchRequest): Tier[] {
  const [first, second] = [begins(kind, request.words), inName(kind, request.words)];
  const rest = and([wordsOf(request), sql`NOT ${first}`, second ? sql`NOT ${second}` : TRUE]);
  const order = sql`entry.key`;
  return [
    { condition: first, order: sql`${kind.nameKey}, entry.key` },
    ...(second ? [{ condition: sql`${second} AND NOT ${first}`, order }] : []),
    { condition: rest, order },
  ];
}

function begins(kind: Kind, words: string[]): Sql {
  return sql`starts_with(${kind.nameKey}, search_fold(${words.join(' ')}::text) COLLATE "C")`;
}

function inName({ nameText }: Kind, words: string[]): Sql | undefined {
  return nameText && and(words.map((word) => holds(nameText, [word])));
}
