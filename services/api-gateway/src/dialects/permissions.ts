import type * as wire from '@vams/api';
import type { Actor, Constraint, Criterion, Rule } from '@vams/contracts';

export function fromPutConstraint(id: string, body: wire.PutConstraint): Constraint {
  const { name, description, objectType, groupPermissions, userPermissions } = body;
  const permissions = [...groupPermissions, ...userPermissions].map((entry) => ({
    ...('groupId' in entry ? { roleName: entry.groupId } : { userId: entry.userId }),
    action: entry.permission,
    deny: entry.permissionType === 'deny',
  }));
  const condition = {
    all: body.criteriaAnd.map(fromCriterion),
    any: body.criteriaOr.map(fromCriterion),
  };
  return { id, name, description, objectType, condition, permissions };
}

export function toLoginProfile({ userId, roles }: Actor, rules: Rule[]): wire.LoginProfile {
  const constraints = rules.map(({ constraintId, objectType, condition, action, deny }) => ({
    constraintId,
    objectType,
    criteriaAnd: condition.all.map(toCriterion),
    criteriaOr: condition.any.map(toCriterion),
    permission: action,
    permissionType: deny ? ('deny' as const) : ('allow' as const),
  }));
  return { userId, roles, constraints };
}

function fromCriterion({ field, operator, value }: wire.Criterion): Criterion {
  return { field, operator, values: [value].flat() };
}

function toCriterion({ field, operator, values }: Criterion): wire.Criterion {
  return { field, operator, value: values.length === 1 ? values.join('') : values };
}
