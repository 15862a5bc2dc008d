import { compileCriterion, criterionHolds, type CompiledCriterion } from './criterion.js';
import { CriterionError, type Attributes, type Condition } from './vocabulary.js';

/** Alternatives, each a list of criteria that must all hold. */
export type CompiledCondition = CompiledCriterion[][];

/**
 * Gives undefined if any criterion cannot be evaluated. Callers then fail closed, for dropping
 * only that criterion could widen an allow or narrow a deny.
 */
export function compileCondition(
  { all, any }: Condition,
  fields: readonly string[],
): CompiledCondition | undefined {
  try {
    return [all, ...any.map((criterion) => [criterion])]
      .filter((criteria) => criteria.length > 0)
      .map((criteria) => criteria.map((criterion) => compileCriterion(criterion, fields)));
  } catch (error) {
    if (error instanceof CriterionError) return undefined;
    throw error;
  }
}

export function conditionHolds(condition: CompiledCondition, object: Attributes): boolean {
  return condition.some((criteria) => criteria.every((each) => criterionHolds(each, object)));
}
