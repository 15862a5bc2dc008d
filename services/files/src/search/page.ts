import type { SearchOrder, SearchRequest } from '@vams/contracts';
import type { Tx } from '../assets/asset-rows.js';
import { hasKey, scopeOf, wordsOf } from './conditions.js';
import type { Matches } from './count.js';
import type { Kind } from './kinds.js';
import { bestKeys, scoreOf, tieBreakOf } from './ranking.js';
import { foldedKey, join, raw, type Sql, sql } from './sql.js';

export interface Place {
  kind: Kind['name'];
  key: bigint;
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
export async function findPage(tx: Tx, found: Matches[], request: SearchRequest): Promise<Place[]> {
  const ranked = request.order.length === 0;
  const sortKeys = (ranked ? ranking(request) : request.order.flatMap(toSortKeys(request))).filter(
    (sortKey) => found.some(({ kind }) => sortKey.valueIn(kind)),
  );
  const lastDirection = direction(request.order.at(-1)?.descending);

  const branches: Sql[] = [];
  for (const { kind, keys: all } of found) {
    const keys = all ?? (ranked && request.words.length > 0 && (await bestKeys(tx, kind, request)));
    const condition = keys
      ? sql`entry.key = ANY (${keys}::text::bigint[])`
      : sql`${scopeOf(kind, request)} AND ${wordsOf(request)}`;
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
  return tx.$queryRaw`
    SELECT kind, key, score FROM (${join(branches, ' UNION ALL ')}) AS branches
    ORDER BY ${join([...merged, sql`kind`, sql`key ${lastDirection}`])}
    OFFSET ${request.offset} LIMIT ${request.size}`;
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
