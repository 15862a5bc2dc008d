import type * as wire from '@vams/api';
import type {
  Condition,
  Constraint,
  Criterion,
  ListConstraintsResponse,
  StoredConstraint,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { type Attributes, isObjectType, OBJECT_FIELDS, type ObjectType } from '@vams/policy';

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
  return {
    constraintId: stored.constraint.id,
    ...toPutConstraint(stored.constraint),
    dateCreated: stored.createdAt.toISOString(),
    dateModified: stored.updatedAt.toISOString(),
  };
}

export function toPutConstraint(constraint: Constraint): wire.PutConstraint {
  const { name, description, objectType, condition, permissions } = constraint;
  const groupPermissions = [];
  const userPermissions = [];
  for (const { roleName, userId, action, deny } of permissions) {
    const entry = { permission: action as wire.PermissionAction, permissionType: toType(deny) };
    if (roleName) groupPermissions.push({ groupId: roleName, ...entry });
    if (userId) userPermissions.push({ userId, ...entry });
  }
  return {
    name,
    description,
    objectType,
    ...toCriteria(condition),
    groupPermissions,
    userPermissions,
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

export function fromObjectType(name: string): ObjectType {
  if (isObjectType(name)) return name;
  const message = `Unknown object type "${name}"; use one of ${Object.keys(OBJECT_FIELDS).join(', ')}`;
  throw new VamsError('invalid', 'INVALID_REQUEST', message);
}

/** One tag is a list of one: `is_one_of` would search a text for a part. */
export function withListedTags(attributes: Attributes): Attributes {
  const { tags } = attributes;
  return typeof tags === 'string' ? { ...attributes, tags: [tags] } : attributes;
}

function fromCriterion({ field, operator, value }: wire.Criterion): Criterion {
  return { field, operator, values: [value].flat() };
}

function toCriterion({ field, operator, values }: Criterion): wire.Criterion {
  return { field, operator, value: values.length === 1 ? values.join('') : values };
}
