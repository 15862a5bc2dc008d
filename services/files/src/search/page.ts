import type { SearchOrder, SearchRequest } from '@vams/contracts';
import type { Query } from '@vams/platform';
import { hasKey, scopeOf } from './conditions.js';
import type { Matches } from './count.js';
import type { Kind } from './kinds.js';
import { bestKeys, scoreOf, tieBreakOf } from './ranking.js';
import { and, foldedKey, join, raw, type Sql, sql } from './sql.js';

export interface Place {
  kind: Kind['name'];
  key: string;
  score: number;
}

interface SortKey {
  /** Nothing, if that kind lacks the field. */
  valueIn(kind: Kind): Sql | undefined;
  descending: boolean;
  /** An index cannot serve a descending order that puts nulls last, so that is asked sparingly. */
  nullable?: boolean;
}

/**
 * The hits of the page, in an order that is total and so the same for every page. Each branch of
 * the query finds the first hits of one kind, and they are then merged.
 */
export async function findPage(
  query: Query,
  found: Matches[],
  request: SearchRequest,
): Promise<Place[]> {
  const ranked = request.order.length === 0;
  const sortKeys = (ranked ? ranking(request) : request.order.flatMap(toSortKeys(request))).filter(
    (sortKey) => found.some(({ kind }) => sortKey.valueIn(kind)),
  );
  const lastDirection = direction(request.order.at(-1)?.descending);

  const many = found.filter(({ keys }) => keys === null);
  const best =
    ranked && request.words.length > 0 ? await bestKeys(query, many, request) : undefined;

  const branches: Sql[] = [];
  for (const { kind, words, keys: all } of found) {
    const keys = all ?? best?.get(kind);
    if (keys?.length === 0) continue;
    const hints = request.order.flatMap(({ field }) => kind.fields[field!]?.orderHint ?? []);
    const condition = keys
      ? sql`entry.key = ANY (${keys}::bigint[])`
      : and([scopeOf(kind, request), words, ...hints]);
    const values = sortKeys.map((sortKey) => sortKey.valueIn(kind));
    const columns = values.map((value, at) => sql`${value ?? raw('NULL')} AS ${sortColumn(at)}`);
    const order = sortKeys.flatMap(({ descending, nullable }, at) =>
      values[at] ? [sql`${sortColumn(at)} ${direction(descending, nullable)}`] : [],
    );
    branches.push(sql`(
      SELECT ${kind.name}::text AS kind, ${scoreOf(kind, request)} AS score,
        ${join([sql`entry.key`, ...columns])}
      FROM ${kind.tables} WHERE ${condition}
      ORDER BY ${join([...order, sql`entry.key ${lastDirection}`])}
      LIMIT ${request.offset + request.size})`);
  }

  const merged = sortKeys.map(
    ({ descending }, at) => sql`${sortColumn(at)} ${direction(descending, true)}`,
  );
  return query(sql`
    SELECT kind, key, score FROM (${join(branches, ' UNION ALL ')}) AS branches
    ORDER BY ${join([...merged, sql`kind`, sql`key ${lastDirection}`])}
    OFFSET ${request.offset} LIMIT ${request.size}`);
}

function ranking(request: SearchRequest): SortKey[] {
  return [
    { valueIn: (kind) => scoreOf(kind, request), descending: true },
    { valueIn: (kind) => sql`${kind.name}::text`, descending: false },
    { valueIn: (kind) => tieBreakOf(kind, request), descending: false },
  ];
}

function toSortKeys(request: SearchRequest): (order: SearchOrder) => SortKey[] {
  return ({ field, metadata, descending }) => {
    if (field) {
      const valueIn = ({ fields }: Kind): Sql | undefined =>
        fields[field]?.order ?? fields[field]?.value;
      return [{ valueIn, descending }];
    }
    if (!metadata) return [{ valueIn: (kind) => scoreOf(kind, request), descending }];
    return [sql`search_number(value)`, foldedKey(sql`value`)].map((value) => ({
      valueIn: (kind) =>
        sql`(SELECT min(${value}) FROM metadata WHERE ${kind.owner} = entry.key AND ${hasKey(metadata)})`,
      descending,
      nullable: true,
    }));
  };
}

function sortColumn(index: number): Sql {
  return raw(`sort_${index}`);
}

function direction(descending = false, nullsLast = false): Sql {
  return raw(`${descending ? 'DESC' : 'ASC'}${nullsLast ? ' NULLS LAST' : ''}`);
}
