import { ANYWHERE, OPERATORS, WHOLE } from './operators.js';
import { compilePattern, matches, type Ends, type Pattern } from './pattern/pattern.js';
import { CriterionError, type Attributes, type Criterion } from './vocabulary.js';

const MAX_VALUE_LENGTH = 1000;

/** The one reading of a criterion, from which both single decisions and SQL are made. */
export interface CompiledCriterion {
  field: string;
  negated: boolean;
  /** Tried on a field that holds one string. */
  textPatterns: Pattern[];
  /** Tried on each element of a field that holds a list. */
  elementPatterns: Pattern[];
}

/** @throws CriterionError */
export function compileCriterion(
  { field, operator, values }: Criterion,
  fields: readonly string[],
): CompiledCriterion {
  if (!fields.includes(field)) throw unknown('field', field, fields);
  const meaning = OPERATORS.get(operator);
  if (!meaning) throw unknown('operator', operator, [...OPERATORS.keys()]);
  checkValues(field, values);

  const { negated, ends } = meaning;
  if (!ends) {
    const textPatterns = literals(values, ANYWHERE);
    return { field, negated, textPatterns, elementPatterns: literals(values, WHOLE) };
  }
  const patterns = values.flatMap((value) => patternsOf(field, value, ends));
  return { field, negated, textPatterns: patterns, elementPatterns: patterns };
}

export function criterionHolds(criterion: CompiledCriterion, object: Attributes): boolean {
  const value = object[criterion.field] ?? '';
  const found =
    typeof value === 'string'
      ? anyMatches(criterion.textPatterns, value)
      : (value.length ? value : ['']).some((text) => anyMatches(criterion.elementPatterns, text));
  return found !== criterion.negated;
}

export function anyMatches(patterns: Pattern[], text: string): boolean {
  // Half a surrogate pair reaches the database as U+FFFD, so it is judged as that here too.
  const stored = text.toWellFormed();
  return patterns.some((pattern) => matches(pattern, stored));
}

function checkValues(field: string, values: string[]): void {
  const refuse = (fault: string): never => {
    throw new CriterionError(`The criterion on ${field} ${fault}`);
  };
  if (values.length === 0) refuse('has no value');
  for (const value of values) {
    if (value === '') refuse('has an empty value (".*" matches anything, "^$" an empty field)');
    if (value.length > MAX_VALUE_LENGTH) {
      refuse(`has a value of ${value.length} characters; the limit is ${MAX_VALUE_LENGTH}`);
    }
    if (value.includes('\0') || !value.isWellFormed()) {
      refuse(`has a NUL or half a surrogate pair in its value ${JSON.stringify(value)}`);
    }
  }
}

function literals(values: string[], ends: Ends): Pattern[] {
  return values.map((text) => ({ kind: 'literal', text, ...ends }));
}

function patternsOf(field: string, value: string, ends: Ends): Pattern[] {
  try {
    return compilePattern(value, ends);
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new CriterionError(`The pattern "${value}" on ${field} is refused: ${reason}`, { cause });
  }
}

export function unknown(what: string, name: string, known: readonly string[]): CriterionError {
  return new CriterionError(`Unknown ${what} "${name}"; use one of ${known.join(', ')}`);
}
