import { compileCondition } from './condition.js';
import { anyMatches, type CompiledCriterion } from './criterion.js';
import { matchesEverything, type Literal, type Pattern } from './pattern/pattern.js';
import { and, fragmentOf, not, or, toTemplate, type Fragment, type Predicate } from './sql.js';
import type { Condition, Filter } from './vocabulary.js';

export interface Column {
  /** Trusted SQL, pasted as it is. Of type `text`, with any deterministic collation. */
  column: string;
  /** The type is `text[]`. */
  list?: boolean;
}

/**
 * A PostgreSQL expression that is true for the rows `Policy.decide` allows and false, never NULL,
 * for the rest. Shaped for `Prisma.sql(strings, ...values)`. A condition on a field that has no
 * column fails closed.
 */
export function filterToSql(
  filter: Filter,
  columns: Record<string, Column>,
): { strings: string[]; values: unknown[] } {
  const allowed = or(...filter.allow.map((each) => conditionSql(each, columns) ?? false));
  const denied = or(...filter.deny.map((each) => conditionSql(each, columns) ?? true));
  return toTemplate(and(allowed, not(denied)));
}

function conditionSql(
  condition: Condition,
  columns: Record<string, Column>,
): Predicate | undefined {
  const alternatives = compileCondition(condition, Object.keys(columns))?.map((criteria) =>
    and(...criteria.map((criterion) => criterionSql(criterion, columns[criterion.field]!))),
  );
  return alternatives && or(...alternatives);
}

function criterionSql(criterion: CompiledCriterion, { column, list }: Column): Predicate {
  const found = list
    ? listSql(criterion.elementPatterns, column)
    : textSql(criterion.textPatterns, column);
  return criterion.negated ? not(found) : found;
}

/** NULL counts as the empty string. Testing for it apart, without COALESCE, leaves indexes usable. */
function textSql(patterns: Pattern[], column: string): Predicate {
  if (patterns.some(matchesEverything)) return true;
  const found = or(...patterns.map((pattern) => patternSql(pattern, column)));
  return anyMatches(patterns, '')
    ? or([`${column} IS NULL`], found)
    : and([`${column} IS NOT NULL`], found);
}

function listSql(patterns: Pattern[], column: string): Predicate {
  if (patterns.some(matchesEverything)) return true;
  const matchesEmpty = anyMatches(patterns, '');
  if (!matchesEmpty && patterns.every(isExact)) {
    // Containment is what a GIN index serves.
    const found = patterns.map(({ text }) => [`${column} @> ARRAY[`, { bound: text }, '::text]']);
    return and([`${column} IS NOT NULL`], or(...found));
  }
  const elements = `SELECT FROM unnest(${column}) AS list(element) WHERE `;
  const found = ['EXISTS (', elements, ...fragmentOf(textSql(patterns, 'list.element')), ')'];
  return or(matchesEmpty && [`COALESCE(cardinality(${column}), 0) = 0`], found);
}

function patternSql(pattern: Pattern, column: string): Fragment {
  if (pattern.kind === 'expression') return [`${column} ~ `, { bound: pattern.source }];
  const { text, openStart, openEnd } = pattern;
  if (!openStart && !openEnd) return [`${column} = `, { bound: text }];
  const like = `${openStart ? '%' : ''}${text.replaceAll(/[\\%_]/g, '\\$&')}${openEnd ? '%' : ''}`;
  return [`${column} LIKE `, { bound: like }];
}

function isExact(pattern: Pattern): pattern is Literal {
  return pattern.kind === 'literal' && !pattern.openStart && !pattern.openEnd;
}
