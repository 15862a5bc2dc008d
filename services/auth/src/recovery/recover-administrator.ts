import {
  createLogger,
  type Emit,
  type Settings,
  StartupError,
  type Store,
  SYSTEM_ACTOR,
  type Transaction,
  withStore,
} from '@vams/platform';
import { lockPolicy } from '../administrators/guard.js';
import { restoreAdministrator } from '../administrators/restore.js';
import { hashSecret, newSecret } from '../api-keys/secret.js';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';
import { TEMPORARY_PASSWORD_DAYS, temporaryPassword } from '../passwords/password.js';
import { forgiveFailures } from '../passwords/throttle.js';
import { NO_TOTP } from '../passwords/totp.js';
import { auth } from '../service.js';
import { revokeTokens } from '../sessions/revoke.js';
import { DAY_MS, SignInSettings } from '../sign-in-settings.js';
import { findUser, isUserId, keyOf, USER_ID_RULE } from '../users/user-rows.js';

type Tx = Transaction<PrismaClient>;

/** Lets the operator back in as this user, who is made if need be. Gives what to tell them. */
export function recoverAdministrator(
  databaseUrl: string,
  settings: Settings,
  name: string,
): Promise<string> {
  const { passwordSignIn } = new SignInSettings(settings);
  return withStore(auth, databaseUrl, createLogger(settings), (store: Store<PrismaClient>) =>
    store.change((tx, emit) => recover(tx, emit, name, passwordSignIn)),
  );
}

async function recover(tx: Tx, emit: Emit, name: string, passwordSignIn: boolean): Promise<string> {
  if (!isUserId(name)) throw new StartupError(`The user ID "${String(name)}" ${USER_ID_RULE}`);
  if ((await tx.policyRevision.count()) === 0) {
    throw new StartupError('There is nothing to recover: the first start makes an administrator');
  }
  await lockPolicy(tx);
  const { id: userId = name, issuer } = (await findUser(tx, name)) ?? {};
  const cleared = await restoreAdministrator(tx, userId);
  await revokeTokens(tx, userId);
  await forgiveFailures(tx, userId);
  // An outside user stays one, and the provider's next account of this name takes their place.
  await tx.user.updateMany({ where: { id: userId }, data: { enabled: true, subject: null } });
  const password = passwordSignIn && !issuer ? await issuePassword(tx, userId) : undefined;

  const secret = newSecret();
  const { id: apiKeyId } = await tx.apiKey.create({
    data: {
      name: `Recovery ${new Date().toISOString()}`,
      description: 'Made by recover-admin',
      userId,
      secretHash: hashSecret(secret),
      expiresAt: new Date(Date.now() + TEMPORARY_PASSWORD_DAYS * DAY_MS),
      createdBy: SYSTEM_ACTOR.userId,
    },
  });
  emit(
    authChange(SYSTEM_ACTOR, 'administrator_recovered', {
      targetUser: userId,
      apiKeyId,
      ...cleared,
    }),
  );

  return [
    `Administrator: ${userId}`,
    ...(password ? [`Password:      ${password}`] : []),
    `API key:       ${secret}`,
    '',
    `What was generated is shown only once, and works for ${TEMPORARY_PASSWORD_DAYS} days.`,
    ...(password ? ['The next sign-in asks for a new password, and for no second factor.'] : []),
    "The user's sessions have ended. Their other API keys still work.",
    ...cleared.removedRoles.map((role) => `Took away the role "${role}", which denied them.`),
    ...cleared.liftedConstraints.map((id) => `The constraint "${id}" no longer denies them.`),
  ].join('\n');
}

async function issuePassword(tx: Tx, id: string): Promise<string> {
  const { password, fields } = await temporaryPassword();
  const create = { ...keyOf(id), ...fields };
  await tx.user.upsert({ where: { id }, create, update: { ...fields, ...NO_TOTP } });
  return password;
}
