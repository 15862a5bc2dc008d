import { Condition, type Rule } from '@vams/contracts';
import type { Transaction } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

/** The roles that count for a user, and the rules that constraints give those roles or the user. */
export async function grantsOf(
  tx: Transaction<PrismaClient>,
  userId: string,
  mfa: boolean,
): Promise<{ roles: string[]; rules: Rule[] }> {
  const held = await tx.userRole.findMany({
    where: { userId, role: mfa ? undefined : { mfaRequired: false } },
    orderBy: { roleName: 'asc' },
  });
  const roles = held.map(({ roleName }) => roleName);
  const permissions = await tx.permission.findMany({
    where: { OR: [{ userId }, { roleName: { in: roles } }] },
    include: { constraint: true },
    orderBy: { id: 'asc' },
  });
  const rules = permissions.map(({ constraintId, action, deny, constraint }) => ({
    constraintId,
    objectType: constraint.objectType,
    action,
    deny,
    condition: Condition.fromJSON(constraint.condition),
  }));
  return { roles, rules };
}
