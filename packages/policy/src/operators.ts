import type { Ends } from './pattern/pattern.js';

export const WHOLE: Ends = { openStart: false, openEnd: false };
export const ANYWHERE: Ends = { openStart: true, openEnd: true };
const START: Ends = { openStart: false, openEnd: true };
const END: Ends = { openStart: true, openEnd: false };

interface Operator {
  negated: boolean;
  /** An operator with `ends` takes regular expressions; one without takes its values literally. */
  ends?: Ends;
  description: string;
}

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({
    equals: { negated: false, ends: WHOLE, description: 'The pattern matches the whole field' },
    contains: { negated: false, ends: ANYWHERE, description: 'The pattern matches anywhere' },
    does_not_contain: { negated: true, ends: ANYWHERE, description: 'The pattern matches nowhere' },
    starts_with: { negated: false, ends: START, description: 'The pattern matches at the start' },
    ends_with: { negated: false, ends: END, description: 'The pattern matches at the end' },
    is_one_of: {
      negated: false,
      description: 'The text is an element of a list, or a part of any other field',
    },
    is_not_one_of: {
      negated: true,
      description: 'The text is no element of a list, and no part of any other field',
    },
  }),
);

/** The value with which the operator finds just this text. */
export function literalValue(operator: string, text: string): string {
  return OPERATORS.get(operator)?.ends ? text.replaceAll(/[$()*+.?[\\\]^{|}]/g, '\\$&') : text;
}
