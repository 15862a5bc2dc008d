import { StartupError, type Store } from '@vams/platform';
import { lockPolicy } from '../administrators/guard.js';
import { restoreAdministrator } from '../administrators/restore.js';
import { hashSecret, newSecret } from '../api-keys/secret.js';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';
import { TEMPORARY_PASSWORD_DAYS, temporaryPassword } from '../passwords/password.js';
import { forgiveFailures } from '../passwords/throttle.js';
import { NO_TOTP } from '../passwords/totp.js';
import { SYSTEM } from '../sessions/events.js';
import { revokeTokens } from '../sessions/revoke.js';
import { findUser, isUserId, keyOf, USER_ID_RULE } from '../users/user-rows.js';

/** Lets the operator back in as this user, who is made if need be. Gives what to tell them. */
export async function recoverAdministrator(
  store: Store<PrismaClient>,
  name: string,
): Promise<string> {
  if (!isUserId(name)) throw new StartupError(`The user ID "${String(name)}" ${USER_ID_RULE}`);
  const { password, fields } = await temporaryPassword();
  const secret = newSecret();
  return store.change(async (tx, emit) => {
    if ((await tx.policyRevision.count()) === 0) {
      throw new StartupError('There is nothing to recover: the first start makes an administrator');
    }
    await lockPolicy(tx);
    const { id: userId = name, issuer } = (await findUser(tx, name)) ?? {};
    const cleared = await restoreAdministrator(tx, userId);
    await revokeTokens(tx, userId);
    await forgiveFailures(tx, userId);
    // An outside user stays one, and the provider's next account of this name takes their place.
    const update = { enabled: true, ...(issuer ? { subject: null } : { ...fields, ...NO_TOTP }) };
    const create = { ...keyOf(userId), ...fields };
    await tx.user.upsert({ where: { id: userId }, create, update });
    const key = await tx.apiKey.create({
      data: {
        name: `Recovery ${new Date().toISOString()}`,
        description: 'Made by recover-admin',
        userId,
        secretHash: hashSecret(secret),
        createdBy: SYSTEM.userId,
      },
    });
    const details = { targetUser: userId, apiKeyId: key.id, ...cleared };
    emit(authChange(SYSTEM, 'administrator_recovered', details));

    return [
      `Administrator: ${userId}`,
      `Password:      ${issuer ? `kept by ${issuer}` : password}`,
      `API key:       ${secret}`,
      '',
      issuer
        ? 'The key is shown only once.'
        : `These are shown only once. Sign in within ${TEMPORARY_PASSWORD_DAYS} days, and choose a password.`,
      'Their sessions have ended. Their other API keys still work.',
      ...cleared.removedRoles.map((role) => `Took away the role "${role}", which denied them.`),
      ...cleared.liftedConstraints.map((id) => `The constraint "${id}" no longer denies them.`),
    ].join('\n');
  });
}
