import { CriterionError } from '../vocabulary.js';
import type { Term } from './syntax.js';

const MAX_COMPLEXITY = 500;
/** Each piece that can match no text multiplies the transitions that PostgreSQL has to build. */
const EMPTY_MATCH_COST = 10;
/** Its work grows exponentially with a run of alternative anchors, as in `(^|$)(^|$)`. */
const ANCHOR_COST = 30;

/** Refuses a pattern that PostgreSQL would take seconds to compile, or give up on. */
export function checkComplexity(pattern: Term): void {
  const complexity = complexityOf(pattern);
  if (complexity > MAX_COMPLEXITY) {
    throw new CriterionError(
      `its complexity is ${complexity} and the limit is ${MAX_COMPLEXITY}; ` +
        'use fewer repetitions, anchors and optional parts, or several values',
    );
  }
}

function complexityOf(term: Term): number {
  switch (term.kind) {
    case 'start':
    case 'end':
      return ANCHOR_COST;
    case 'group':
      return sum(term.branches.map((terms) => sum(terms.map(complexityOf)) || EMPTY_MATCH_COST));
    case 'repeat': {
      const copies = Math.max(1, term.max === Infinity ? term.min : term.max);
      return copies * complexityOf(term.term) + (term.min === 0 ? EMPTY_MATCH_COST : 0);
    }
    default:
      return 1;
  }
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
