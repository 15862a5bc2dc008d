import type { SearchRequest } from '@vams/contracts';
import type { Query } from '@vams/platform';
import { scopeOf } from './conditions.js';
import type { Sought } from './count.js';
import type { Kind } from './kinds.js';
import { holds } from './patterns.js';
import { and, foldedKey, type Sql, sql, TRUE } from './sql.js';

/** A class of matches that an index can yield in order, without a look at the other matches. */
interface Tier {
  kind: Kind;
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
 * Of many matches, those that can fill the pages up to the request's. A tier is read only if those
 * above fall short, for it may be empty, which only a full scan would show.
 */
export async function bestKeys(
  query: Query,
  sought: Sought[],
  request: SearchRequest,
): Promise<Map<Kind, string[]>> {
  const best = new Map<Kind, string[]>(sought.map(({ kind }) => [kind, []]));
  const wanted = request.offset + request.size;
  let missing = wanted;
  async function take({ kind, condition, order }: Tier, limit: number): Promise<void> {
    const rows = await query<{ key: string }>(sql`
      SELECT entry.key FROM ${kind.tables} WHERE ${scopeOf(kind, request)} AND ${condition}
      ORDER BY ${order} LIMIT ${limit}`);
    best.get(kind)!.push(...rows.map(({ key }) => key));
    missing -= rows.length;
  }

  // The top tiers hold two scores each, so those of the two kinds interleave.
  for (const { kind } of sought) {
    const order = sql`${kind.nameKey}, entry.key`;
    await take({ kind, condition: begins(kind, request.words), order }, wanted);
  }
  for (const tier of sought.flatMap((each) => lowerTiers(each, request))) {
    if (missing > 0) await take(tier, missing);
  }
  return best;
}

/** With the top tier, they hold each match once. */
function lowerTiers({ kind, words }: Sought, request: SearchRequest): Tier[] {
  const [first, second] = [begins(kind, request.words), inName(kind, request.words)];
  const rest = and([words, sql`NOT ${first}`, second ? sql`NOT ${second}` : TRUE]);
  const conditions = second ? [sql`${second} AND NOT ${first}`, rest] : [rest];
  return conditions.map((condition) => ({ kind, condition, order: sql`entry.key` }));
}

function begins(kind: Kind, words: string[]): Sql {
  return sql`starts_with(${kind.nameKey}, search_fold(${words.join(' ')}::text) COLLATE "C")`;
}

function inName({ nameText }: Kind, words: string[]): Sql | undefined {
  return nameText && and(words.map((word) => holds(nameText, [word])));
}
