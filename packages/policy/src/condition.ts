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

/** `absent` is the verdict on a criterion whose field is not given, which otherwise is empty. */
export function conditionHolds(
  condition: CompiledCondition,
  object: Attributes,
  { absent }: { absent?: boolean } = {},
): boolean {
  const holds = (criterion: CompiledCriterion): boolean =>
    absent !== undefined && object[criterion.field] === undefined
      ? absent
      : criterionHolds(criterion, object);
  return condition.some((criteria) => criteria.every(holds));
}
