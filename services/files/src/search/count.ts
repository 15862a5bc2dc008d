import type { SearchFacetCount, SearchRequest } from '@vams/contracts';
import type { Query } from '@vams/platform';
import { scopeOf } from './conditions.js';
import type { Kind } from './kinds.js';
import { empty, join, raw, type Sql, sql } from './sql.js';

/** Up to so many matches, it is quicker to sort them all than to look for them again. */
const FEW = 2000;
export const MAX_FACET_VALUES = 1000;

/** A kind that is searched, with the condition that an entry of it has the words. */
export interface Sought {
  kind: Kind;
  words: Sql;
}

export interface Matches extends Sought {
  total: number;
  more: boolean;
  /** All their keys, if they are few. */
  keys: string[] | null;
  facetCounts: SearchFacetCount[];
}

/** Takes the matches in any order, so that the quickest plan can stop at the limit. */
export async function countMatches(
  query: Query,
  { kind, words }: Sought,
  request: SearchRequest,
  limit: number,
): Promise<Matches> {
  const facets = [...new Set(request.facets)].flatMap((name, index) => {
    const field = kind.fields[name];
    return field ? [{ name, field, column: raw(`facet_${index}`) }] : [];
  });
  const columns = facets.map(({ field, column }) => sql`${field.value} AS ${column}`);
  const counts = facets.map(({ name, field, column }) => {
    const value = field.type === 'tags' ? sql`unnest(${column})` : column;
    return sql`(
      SELECT ${name}::text AS field, value COLLATE "C", count(*)
      FROM (SELECT ${value} AS value FROM counted) AS each WHERE value <> ''
      GROUP BY 2 ORDER BY 3 DESC, 2 LIMIT ${MAX_FACET_VALUES})`;
  });
  const facetCounts = sql`(SELECT json_agg(counts) FROM (${
    counts.length > 0 ? join(counts, ' UNION ALL ') : empty
  }) AS counts)`;

  const [row] = await query<Omit<Matches, keyof Sought>>(sql`
    WITH found AS MATERIALIZED (
      SELECT ${join([sql`entry.key`, ...columns])} FROM ${kind.tables}
      WHERE ${scopeOf(kind, request)} AND ${words} LIMIT ${limit + 1}
    ), counted AS (SELECT * FROM found LIMIT ${limit})
    SELECT least(count(*), ${limit})::int AS total, count(*) > ${limit} AS more,
      CASE WHEN count(*) <= ${Math.min(limit, FEW)} THEN array_agg(key) END AS keys,
      coalesce(${counts.length > 0 ? facetCounts : sql`NULL`}, '[]'::json) AS "facetCounts"
    FROM found`);
  return { kind, words, ...row! };
}
