import type { PermissionAction, PutConstraint } from '@vams/sdk';
import { ACTIONS } from './words.ts';

export type Effect = 'allow' | 'deny';
export type Permissions = Pick<PutConstraint, 'groupPermissions' | 'userPermissions'>;

/** All that one constraint says of one role or user. */
export interface Grant {
  kind: 'role' | 'user';
  name: string;
  effects: Partial<Record<PermissionAction, Effect>>;
}

export function toGrants({ groupPermissions, userPermissions }: Permissions): Grant[] {
  const grants = new Map<string, Grant>();
  for (const entry of [...groupPermissions, ...userPermissions]) {
    const [kind, name] =
      'groupId' in entry ? (['role', entry.groupId] as const) : (['user', entry.userId] as const);
    const grant = grants.get(`${kind} ${name}`) ?? { kind, name, effects: {} };
    grants.set(`${kind} ${name}`, grant);
    // Of an allow and a deny, only the deny has any effect.
    if (grant.effects[entry.permission] !== 'deny')
      grant.effects[entry.permission] = entry.permissionType;
  }
  return [...grants.values()];
}

export function fromGrants(grants: Grant[]): Permissions {
  const permissions: Permissions = { groupPermissions: [], userPermissions: [] };
  for (const { kind, name, effects } of grants) {
    for (const permission of ACTIONS) {
      const permissionType = effects[permission];
      if (!permissionType) continue;
      const entry = { permission, permissionType };
      if (kind === 'role') permissions.groupPermissions.push({ groupId: name, ...entry });
      else permissions.userPermissions.push({ userId: name.trim(), ...entry });
    }
  }
  return permissions;
}
