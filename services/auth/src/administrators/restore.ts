import type { Transaction } from '@vams/platform';
import { ADMIN_ROLE } from '@vams/policy';
import type { PrismaClient } from '../generated/client.js';
import { resetAdminRole } from './default-roles.js';

/** A deny on any other type, such as a lock on assets, does not hinder administration. */
const HINDERING = {
  deny: true,
  constraint: { objectType: { in: ['api', 'web', 'role', 'userRole'] } },
};

export interface Cleared {
  /** The constraints that no longer deny the user or the role `admin` anything. */
  liftedConstraints: string[];
  /** The roles that the user no longer holds, as they carried such denies. */
  removedRoles: string[];
}

/** Makes the user an administrator, whatever has become of the policy. */
export async function restoreAdministrator(
  tx: Transaction<PrismaClient>,
  userId: string,
): Promise<Cleared> {
  await resetAdminRole(tx);
  await tx.userRole.createMany({ data: { userId, roleName: ADMIN_ROLE }, skipDuplicates: true });

  const direct = { ...HINDERING, OR: [{ userId }, { roleName: ADMIN_ROLE }] };
  const lifted = await tx.permission.findMany({ where: direct, distinct: 'constraintId' });
  await tx.permission.deleteMany({ where: direct });

  // The other holders of such a role stay bound by it.
  const held = await tx.userRole.findMany({ where: { userId } });
  const denying = await tx.permission.findMany({
    where: { ...HINDERING, roleName: { in: held.map(({ roleName }) => roleName) } },
    distinct: 'roleName',
  });
  const removedRoles = denying.map(({ roleName }) => roleName!);
  await tx.userRole.deleteMany({ where: { userId, roleName: { in: removedRoles } } });
  return { liftedConstraints: lifted.map(({ constraintId }) => constraintId), removedRoles };
}
