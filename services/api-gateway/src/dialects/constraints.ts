import type * as wire from '@vams/api';
import type {
  Condition,
  Constraint,
  Criterion,
  ListConstraintsResponse,
  StoredConstraint,
} from '@vams/contracts';

type Criteria = Pick<wire.Constraint, 'criteriaAnd' | 'criteriaOr'>;

export function fromPutConstraint(id: string, body: wire.PutConstraint): Constraint {
  const { name, description, objectType, groupPermissions, userPermissions } = body;
  const permissions = [...groupPermissions, ...userPermissions].map((entry) => ({
    ...('groupId' in entry ? { roleName: entry.groupId } : { userId: entry.userId }),
    action: entry.permission,
    deny: entry.permissionType === 'deny',
  }));
  return { id, name, description, objectType, condition: fromCriteria(body), permissions };
}

export function toConstraint(stored: StoredConstraint): wire.Constraint {
  const { id, name, description, objectType, condition, permissions } = stored.constraint;
  const groupPermissions = [];
  const userPermissions = [];
  for (const { roleName, userId, action, deny } of permissions) {
    const entry = { permission: action as wire.PermissionAction, permissionType: toType(deny) };
    if (roleName) groupPermissions.push({ groupId: roleName, ...entry });
    if (userId) userPermissions.push({ userId, ...entry });
  }
  return {
    constraintId: id,
    name,
    description,
    objectType,
    ...toCriteria(condition),
    groupPermissions,
    userPermissions,
    dateCreated: stored.createdAt.toISOString(),
    dateModified: stored.updatedAt.toISOString(),
  };
}

export function toConstraintList(list: ListConstraintsResponse): wire.ConstraintList {
  return { message: { Items: list.constraints.map(toConstraint), NextToken: list.nextToken } };
}

export function fromCriteria({ criteriaAnd, criteriaOr }: Criteria): Condition {
  return { all: criteriaAnd.map(fromCriterion), any: criteriaOr.map(fromCriterion) };
}

export function toCriteria({ all, any }: Condition): Criteria {
  return { criteriaAnd: all.map(toCriterion), criteriaOr: any.map(toCriterion) };
}

export function toType(deny: boolean): 'allow' | 'deny' {
  return deny ? 'deny' : 'allow';
}

function fromCriterion({ field, operator, value }: wire.Criterion): Criterion {
  return { field, operator, values: [value].flat() };
}

function toCriterion({ field, operator, values }: Criterion): wire.Criterion {
  return { field, operator, value: values.length === 1 ? values.join('') : values };
}
