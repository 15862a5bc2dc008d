import type { Condition, Criterion, Rule } from '../src/index.js';

export const where = (field: string, operator: string, ...values: string[]): Criterion => ({
  field,
  operator,
  values,
});
export const all = (...criteria: Criterion[]): Condition => ({ all: criteria, any: [] });
export const any = (...criteria: Criterion[]): Condition => ({ all: [], any: criteria });

/** One rule for each of the space-separated actions. */
export const allow = (
  actions: string,
  objectType: string,
  condition: Condition,
  constraintId = 'allow',
): Rule[] =>
  actions
    .split(' ')
    .map((action) => ({ constraintId, objectType, action, deny: false, condition }));

export const deny = (
  actions: string,
  objectType: string,
  condition: Condition,
  constraintId = 'deny',
): Rule[] =>
  allow(actions, objectType, condition, constraintId).map((rule) => ({ ...rule, deny: true }));
