import type * as wire from '@vams/api';
import type { ListRolesResponse, ListUserRolesResponse, Role } from '@vams/contracts';

export function toRole({ name, createdAt, ...role }: Role): wire.Role {
  return { roleName: name, ...role, createdOn: createdAt.toISOString() };
}

export function toRoleList({ roles, nextToken }: ListRolesResponse): wire.RoleList {
  return { message: { Items: roles.map(toRole), NextToken: nextToken } };
}

export function toUserRolesList({ users, nextToken }: ListUserRolesResponse): wire.UserRolesList {
  const Items = users.map(({ userId, roleNames, createdAt }) => ({
    userId,
    roleName: roleNames,
    createdOn: createdAt.toISOString(),
  }));
  return { message: { Items, NextToken: nextToken } };
}
