import { compileCriterion, unknown } from './criterion.js';
import { CriterionError, isObjectType, OBJECT_FIELDS, type Condition } from './vocabulary.js';

/** What is wrong with a constraint's criteria, in words for its author. Empty when nothing is. */
export function checkCondition(objectType: string, { all, any }: Condition): string[] {
  if (!isObjectType(objectType)) {
    return [unknown('object type', objectType, Object.keys(OBJECT_FIELDS)).message];
  }
  const criteria = [...all, ...any];
  if (criteria.length === 0) return ['A constraint needs at least one criterion'];
  return criteria.flatMap((criterion) => {
    try {
      compileCriterion(criterion, OBJECT_FIELDS[objectType]);
      return [];
    } catch (error) {
      if (error instanceof CriterionError) return [error.message];
      throw error;
    }
  });
}
