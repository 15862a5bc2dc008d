import type { Actor } from '@vams/contracts';
import { type Transaction, VamsError } from '@vams/platform';
import { ADMIN_ROLE, administers, Policy } from '@vams/policy';
import type { PrismaClient } from '../generated/client.js';
import { grantsOf } from '../roles/grants.js';
import { blockedUsers } from '../users/blocked.js';

type Tx = Transaction<PrismaClient>;

/** Call it after a change: it undoes the transaction if that leaves nobody to administer. */
export async function requireAdministrator(tx: Tx): Promise<void> {
  await lockPolicy(tx);
  if ((await hasAdministrator(tx, false)) || (await hasAdministrator(tx, true))) return;
  throw lockout('');
}

/**
 * Makes a change of policy, unless it locks the administrators out. Nobody knows who can pass MFA,
 * so the last way in without it may be closed only by an actor who has passed it, and vice versa.
 */
export async function keepingAdministrator<Result>(
  tx: Tx,
  { mfa }: Actor,
  change: () => Promise<Result>,
): Promise<Result> {
  await lockPolicy(tx);
  const hadOne = await hasAdministrator(tx, mfa);
  const result = await change();
  if (await hasAdministrator(tx, mfa)) return result;
  await requireAdministrator(tx);
  if (hadOne) throw lockout(` when signed in as you are, ${mfa ? 'with' : 'without'} MFA`);
  return result;
}

/** Every writer of policy takes this lock, so of two that race, the second sees the first. */
export async function lockPolicy(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT FROM policy_revision FOR UPDATE`;
}

async function hasAdministrator(tx: Tx, mfa: boolean): Promise<boolean> {
  // Only one who may assign roles can be one. Many may for their own team, so the likeliest come
  // first: those with the role `admin`, and then those who have had their rights the longest.
  const rows = await tx.$queryRaw<{ userId: string }[]>`
    SELECT coalesce(permissions.user_id, user_roles.user_id) AS "userId"
    FROM constraints JOIN permissions ON constraint_id = constraints.id
      LEFT JOIN user_roles USING (role_name)
    WHERE object_type = 'userRole' AND action = 'PUT' AND NOT deny
      AND coalesce(permissions.user_id, user_roles.user_id) IS NOT NULL
    GROUP BY 1
    ORDER BY bool_or(role_name = ${ADMIN_ROLE}) IS NOT TRUE, min(user_roles.created_at)`;
  const candidates = rows.map(({ userId }) => userId);
  const blocked = new Set(await blockedUsers(tx, candidates));
  for (const userId of candidates.filter((each) => !blocked.has(each))) {
    const { rules } = await grantsOf(tx, userId, mfa);
    if (administers({ userId, rules, policy: await Policy.of(rules) })) return true;
  }
  return false;
}

function lockout(when: string): VamsError {
  const message = `This change would leave nobody able to administer roles and constraints${when}`;
  return new VamsError('conflict', 'LAST_ADMINISTRATOR', message);
}
