import type * as wire from '@vams/api';
import type { Access } from '@vams/contracts';
import { toCriteria, toType } from './constraints.js';

export function toLoginProfile(
  { actor, rules }: Access,
  administrator: boolean,
): wire.LoginProfile {
  const constraints = rules.map(({ constraintId, objectType, condition, action, deny }) => ({
    constraintId,
    objectType,
    ...toCriteria(condition),
    permission: action,
    permissionType: toType(deny),
  }));
  return { userId: actor.userId, roles: actor.roles, mfa: actor.mfa, administrator, constraints };
}
