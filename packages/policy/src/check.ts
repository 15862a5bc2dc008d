import { compileCondition, conditionHolds } from './condition.js';
import { compileCriterion, criterionHolds, unknown } from './criterion.js';
import {
  type Attributes,
  type Condition,
  type Criterion,
  CriterionError,
  isObjectType,
  OBJECT_FIELDS,
  type ObjectType,
} from './vocabulary.js';

interface Finding {
  holds: boolean;
  /** Why the criterion cannot be evaluated. */
  problem?: string;
}

/** What is wrong with a constraint's criteria, in words for its author. Empty when nothing is. */
export function checkCondition(objectType: string, condition: Condition): string[] {
  if (!isObjectType(objectType)) {
    return [unknown('object type', objectType, Object.keys(OBJECT_FIELDS)).message];
  }
  const criteria = [...condition.all, ...condition.any];
  if (criteria.length === 0) return ['A constraint needs at least one criterion'];
  return criteria.flatMap((each) => tryCriterion(each, objectType, {}).problem ?? []);
}

/** Shows an author how each criterion, and the condition as a whole, fares on one object. */
export function tryCondition(
  objectType: ObjectType,
  condition: Condition,
  object: Attributes,
): { matches: boolean; all: Finding[]; any: Finding[] } {
  const compiled = compileCondition(condition, OBJECT_FIELDS[objectType]);
  return {
    matches: compiled !== undefined && conditionHolds(compiled, object),
    all: condition.all.map((each) => tryCriterion(each, objectType, object)),
    any: condition.any.map((each) => tryCriterion(each, objectType, object)),
  };
}

function tryCriterion(criterion: Criterion, objectType: ObjectType, object: Attributes): Finding {
  try {
    return {
      holds: criterionHolds(compileCriterion(criterion, OBJECT_FIELDS[objectType]), object),
    };
  } catch (error) {
    if (error instanceof CriterionError) return { holds: false, problem: error.message };
    throw error;
  }
}
