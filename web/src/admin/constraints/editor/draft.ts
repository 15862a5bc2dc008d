import type { Criterion, PutConstraint } from '@vams/sdk';
import { fromGrants, type Grant, toGrants } from '../grants.ts';

export type Criteria = Pick<PutConstraint, 'criteriaAnd' | 'criteriaOr'>;

/** A constraint as the form holds it. Its values may have empty lines. */
export type Draft = Omit<PutConstraint, 'groupPermissions' | 'userPermissions'> & {
  grants: Grant[];
};

export function newDraft(roleName = ''): Draft {
  return {
    name: '',
    description: '',
    objectType: 'asset',
    criteriaAnd: [newCriterion('databaseId')],
    criteriaOr: [],
    grants: [newGrant('role', roleName)],
  };
}

export function newCriterion(field: string): Criterion {
  return { field, operator: 'equals', value: '' };
}

export function newGrant(kind: Grant['kind'], name = ''): Grant {
  return { kind, name, effects: { GET: 'allow' } };
}

export function toDraft(constraint: PutConstraint): Draft {
  const { name, description, objectType, criteriaAnd, criteriaOr } = constraint;
  return { name, description, objectType, criteriaAnd, criteriaOr, grants: toGrants(constraint) };
}

export function fromDraft({ grants, ...draft }: Draft): PutConstraint {
  return { ...draft, name: draft.name.trim(), ...filledCriteria(draft), ...fromGrants(grants) };
}

export function isFilled({ value }: Pick<Criterion, 'value'>): boolean {
  return [value].flat().some(Boolean);
}

/** Without empty lines, and without the criteria that have no value yet. */
export function filledCriteria({ criteriaAnd, criteriaOr }: Criteria): Criteria {
  const filled = (criteria: Criterion[]): Criterion[] =>
    criteria
      .filter(isFilled)
      .map((each) => ({ ...each, value: [each.value].flat().filter(Boolean) }));
  return { criteriaAnd: filled(criteriaAnd), criteriaOr: filled(criteriaOr) };
}

/** A criterion on a field that the new type lacks starts afresh. */
export function retyped(criteria: Criterion[], fields: string[]): Criterion[] {
  return criteria.map((each) => (fields.includes(each.field) ? each : newCriterion(fields[0]!)));
}
