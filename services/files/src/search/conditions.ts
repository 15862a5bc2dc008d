import {
  type FieldComparison,
  type FieldMatch,
  type MetadataKey,
  type MetadataMatch,
  type SearchBound,
  type SearchClause,
  SearchField,
  SearchOperator,
  type SearchRequest,
} from '@vams/contracts';
import { assetVisible } from '../visibility.js';
import type { Field, Kind } from './kinds.js';
import { hasWords, holds, matches, matchesFolded, readPattern } from './patterns.js';
import { and, FALSE, foldedKey, or, raw, type Sql, sql, TRUE } from './sql.js';

const OPERATORS: Partial<Record<SearchOperator, Sql>> = {
  [SearchOperator.EQ]: raw('='),
  [SearchOperator.LT]: raw('<'),
  [SearchOperator.LTE]: raw('<='),
  [SearchOperator.GT]: raw('>'),
  [SearchOperator.GTE]: raw('>='),
};

/** What `search_number` reads. */
const NUMBER = /^[+-]?\d{1,40}(\.\d{1,40})?([eE][+-]?\d{1,2})?$/;

/** All that a request demands of a hit, apart from its words. */
export function scopeOf(kind: Kind, request: SearchRequest): Sql {
  return and([
    sql`(${assetVisible(request.filter)})`,
    request.includeArchived
      ? // A deleted database holds only archived assets.
        sql`assets.database_id NOT IN (SELECT id FROM databases WHERE deleted_at IS NOT NULL)`
      : sql`NOT ${kind.fields[SearchField.ARCHIVED]!.value}`,
    conditionOf(kind, request.clause),
  ]);
}

/** The condition on a row of `metadata` that it has this key. */
export function hasKey(key: MetadataKey): Sql {
  const names = key.names.map((name) => matchesFolded(sql`metadata.name`, readPattern(name)));
  return and([
    key.kind ? sql`metadata.kind = ${key.kind}` : TRUE,
    names.length > 0 ? or(names) : TRUE,
  ]);
}

function conditionOf(kind: Kind, clause: SearchClause): Sql {
  const inner = (each: SearchClause): Sql => conditionOf(kind, each);
  if (clause.all) return and(clause.all.clauses.map(inner));
  if (clause.any) {
    const { clauses } = clause.any;
    const metadata = clauses.flatMap((each) => each.metadata ?? []);
    return metadata.length === clauses.length
      ? hasMetadata(kind, metadata)
      : or(clauses.map(inner));
  }
  if (clause.not) return sql`NOT (${inner(clause.not)})`;
  if (clause.text !== undefined) return holds(sql`entry.text`, readPattern(clause.text).texts);
  if (clause.metadata) return hasMetadata(kind, [clause.metadata]);

  const field = kind.fields[(clause.match ?? clause.comparison)?.field ?? clause.exists!];
  if (!field) return FALSE;
  if (clause.match) return match(field, clause.match);
  return clause.comparison ? compare(field, clause.comparison) : exists(field);
}

function match({ type, value, narrow }: Field, { pattern: source, exact }: FieldMatch): Sql {
  const pattern = readPattern(source);
  const literal = pattern.wildcards.length === 0;
  if (type === 'text') {
    const found = exact ? matches(value, pattern) : hasWords(value, pattern);
    return and([found, narrow?.((column) => holds(column, pattern.texts)) ?? TRUE]);
  }
  const spelling = exact || type === 'id' ? '' : 'search_fold';
  if (type !== 'tags') return matches(value, pattern, spelling);
  if (literal && !exact) {
    return sql`search_tags(${value}) @> ARRAY[search_fold(${pattern.texts[0]}::text)]`;
  }
  return someTag(value, matches(sql`${raw(spelling)}(tag)`, pattern, spelling));
}

function compare({ type, value }: Field, { bounds }: FieldComparison): Sql {
  if (type === 'tags') return someTag(value, withinText(sql`tag`, bounds));
  if (type === 'id' || type === 'keyword' || type === 'text') return withinText(value, bounds);
  return within(value, bounds, (bound) => sql`${bound}::text::${raw(type)}`);
}

function exists({ type, value }: Field): Sql {
  if (type === 'tags') return sql`${value} <> '{}'`;
  return type === 'keyword' || type === 'text' ? sql`${value} <> ''` : TRUE;
}

/** Alternatives share one subquery, since the planner can start from that but not from an OR of them. */
function hasMetadata(kind: Kind, alternatives: MetadataMatch[]): Sql {
  const narrowed = alternatives.map(({ pattern = '' }) => {
    const { texts, wildcards } = readPattern(pattern);
    return wildcards.length > 0 ? holds(sql`entry.text`, texts) : TRUE;
  });
  return sql`(${or(narrowed)} AND EXISTS (
    SELECT FROM metadata WHERE ${kind.owner} = entry.key AND ${or(alternatives.map(isEntry))}))`;
}

function isEntry({ key, pattern, bounds }: MetadataMatch): Sql {
  const value = sql`metadata.value`;
  return and([
    hasKey(key),
    pattern === undefined ? TRUE : matchesFolded(value, readPattern(pattern)),
    bounds.every((bound) => NUMBER.test(bound.value))
      ? within(sql`search_number(${value})`, bounds, (bound) => sql`search_number(${bound}::text)`)
      : withinText(value, bounds),
  ]);
}

function someTag(tags: Sql, condition: Sql): Sql {
  return sql`EXISTS (SELECT FROM unnest(${tags}) AS tag WHERE ${condition})`;
}

function withinText(value: Sql, bounds: SearchBound[]): Sql {
  return within(foldedKey(value), bounds, foldedKey);
}

function within(value: Sql, bounds: SearchBound[], read: (bound: string) => Sql): Sql {
  return and(
    bounds.map((bound) => sql`${value} ${OPERATORS[bound.operator]} ${read(bound.value)}`),
  );
}
