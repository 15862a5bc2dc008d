import { type SearchBound, type SearchClause, SearchField, SearchOperator } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { z } from 'zod';
import { type Target, TermError, type WireField } from './fields.js';

const MAX_PATTERN_LENGTH = 2048;
const MAX_WILDCARDS = 20;

const IsoTime = z.iso.datetime({ offset: true, local: true });
const IsoDay = z.iso.date();

export const allOf = (clauses: SearchClause[]): SearchClause =>
  clauses.length === 1 ? clauses[0]! : { all: { clauses } };

export const anyOf = (clauses: SearchClause[]): SearchClause =>
  clauses.length === 1 ? clauses[0]! : { any: { clauses } };

/** The pattern that only this text matches. */
export const literal = (text: string): string => text.replaceAll(/[\\*?]/g, '\\$&');

/** The pattern for text in which `*` and `?` are wildcards and a backslash is itself. */
export const wildcarded = (text: string): string => text.replaceAll('\\', '\\\\');

export const unescape = (pattern: string): string => pattern.replaceAll(/\\(.)/gs, '$1');

export function invalidSearch(place: string, fault: string): VamsError {
  return new VamsError('invalid', 'INVALID_SEARCH', `${place}: ${fault}`);
}

/** Names the place of a `TermError`. */
export function at<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof TermError ? invalidSearch(place, error.message) : error;
  }
}

export function checkPattern(pattern: string): string {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw new TermError(`a term may have ${MAX_PATTERN_LENGTH} characters, not ${pattern.length}`);
  }
  if (pattern.replaceAll(/\\.|[^*?]/gs, '').length > MAX_WILDCARDS) {
    throw new TermError(`"${pattern}" has more than ${MAX_WILDCARDS} wildcards`);
  }
  return pattern;
}

export function existsClause(target: Target): SearchClause {
  return target.metadata
    ? { metadata: { key: target.metadata, bounds: [] } }
    : { exists: target.field };
}

export function matchClause(target: Target, pattern: string): SearchClause {
  if (checkPattern(pattern) === '*') return existsClause(target);
  if (target.metadata) return { metadata: { key: target.metadata, pattern, bounds: [] } };
  const { field, type, exact } = target;
  if (type !== 'keyword' && type !== 'text') {
    return rangeClause(target, [{ operator: SearchOperator.EQ, value: unescape(pattern) }]);
  }
  const match = (spelt: string): SearchClause => ({ match: { field, pattern: spelt, exact } });
  // An asset's type has the dot of an extension, and a file's extension has none.
  if (field === SearchField.EXTENSION) return match(pattern.replace(/^\./, ''));
  if (field === SearchField.ASSET_TYPE) return anyOf([match(pattern), match(`.${pattern}`)]);
  return match(pattern);
}

export function rangeClause(target: Target, bounds: SearchBound[]): SearchClause {
  if (bounds.length === 0) return existsClause(target);
  if (target.metadata) return { metadata: { key: target.metadata, bounds } };
  const typed = bounds.flatMap((bound) => readBound(target.type, bound));
  return { comparison: { field: target.field, bounds: typed } };
}

function readBound(type: WireField['type'], { operator, value }: SearchBound): SearchBound[] {
  if (type === 'date') return readTime({ operator, value });
  if (type === 'long' && !/^-?\d{1,18}$/.test(value)) {
    throw new TermError(`"${value}" is not a whole number of at most 18 digits`);
  }
  if (type === 'boolean' && !/^(true|false)$/i.test(value)) {
    throw new TermError(`"${value}" is neither true nor false`);
  }
  return [{ operator, value }];
}

/** A day stands for all of its time, and a time without a zone is in UTC. */
function readTime({ operator, value }: SearchBound): SearchBound[] {
  const { EQ, GT, GTE, LTE } = SearchOperator;
  if (IsoDay.safeParse(value).success) {
    const bound = (each: SearchOperator): SearchBound[] =>
      readTime({
        operator: each,
        value: `${value}T${each === GT || each === LTE ? '23:59:59.999' : '00:00:00'}`,
      });
    return operator === EQ ? [...bound(GTE), ...bound(LTE)] : bound(operator);
  }
  const time = new Date(/(Z|[+-]\d\d:\d\d)$/.test(value) ? value : `${value}Z`);
  const year = time.getUTCFullYear();
  if (IsoTime.safeParse(value).success && year >= 1 && year <= 9999) {
    return [{ operator, value: time.toISOString() }];
  }
  throw new TermError(`"${value}" is not a date such as 2025-01-31 or 2025-01-31T12:00:00Z`);
}
