import type { Identity } from '@vams/contracts';
import type { Transaction } from '@vams/platform';
import { administers, Policy } from '@vams/policy';
import type { PrismaClient } from '../generated/client.js';
import { grantsOf } from '../roles/grants.js';

type Tx = Transaction<PrismaClient>;

// Whoever sets a user's password, or the address that it is mailed to, can become that user. These
// say why a caller may not, if they may not.

export async function objectionToCreating(
  tx: Tx,
  identity: Identity,
  userId: string,
): Promise<string | undefined> {
  const own = objectionToKey(identity, userId);
  if (own) return own;
  // Folded, since a Cognito pool may fold the ID that it is given.
  const [found] = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM user_roles WHERE lower(user_id) = lower(${userId})
    UNION ALL SELECT 1 FROM permissions WHERE lower(user_id) = lower(${userId})
    UNION ALL SELECT 1 FROM api_keys WHERE lower(user_id) = lower(${userId})
    LIMIT 1`;
  if (!found || (await isAdministrator(tx, identity))) return undefined;
  return `The ID "${userId}" has rights already, so only an administrator may create its user`;
}

export async function objectionToChanging(
  tx: Tx,
  identity: Identity,
  userId: string,
): Promise<string | undefined> {
  const own = objectionToKey(identity, userId);
  if (own) return own;
  if (!(await handsOutRights(tx, userId)) || (await isAdministrator(tx, identity)))
    return undefined;
  return `"${userId}" may hand out rights, so only an administrator may change that user`;
}

function objectionToKey({ actor, apiKeyId }: Identity, userId: string): string | undefined {
  const own = apiKeyId !== undefined && actor.userId.toLowerCase() === userId.toLowerCase();
  return own ? 'An API key cannot change its own user. Sign in first' : undefined;
}

async function isAdministrator(tx: Tx, { actor: { userId, mfa } }: Identity): Promise<boolean> {
  const { rules } = await grantsOf(tx, userId, mfa);
  return administers({ userId, rules, policy: await Policy.of(rules) });
}

/** Wider than being an administrator: it is enough to be able to make oneself one, with MFA or not. */
async function handsOutRights(tx: Tx, userId: string): Promise<boolean> {
  const { rules } = await grantsOf(tx, userId, true);
  const allows = rules.filter(({ deny, action }) => !deny && action !== 'GET');
  if (allows.some(({ objectType }) => objectType === 'userRole' || objectType === 'role')) {
    return true;
  }
  const policy = await Policy.of(allows);
  const constraintIds = new Set(['new', ...rules.map(({ constraintId }) => constraintId)]);
  const paths = [...constraintIds].map((id) => `/auth/constraints/${id}`);
  return [...paths, '/auth/constraintsTemplateImport'].some((route__path) =>
    (['POST', 'PUT'] as const).some(
      (action) => policy.decide('api', action, { route__path }).allowed,
    ),
  );
}
