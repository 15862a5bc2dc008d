import { type Emit, SYSTEM_ACTOR, type Transaction, VamsError } from '@vams/platform';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';
import { findUser, isUserId, keyOf, USER_ID_RULE } from '../users/user-rows.js';
import type { Claims } from './oidc-client.js';
import type { Provider } from './provider-settings.js';

export function passedMfa({ mfaClaim, mfaValues }: Provider, claims: Claims): boolean {
  return [claims[mfaClaim]].flat().some((value) => mfaValues.includes(String(value as string)));
}

/**
 * The user whom verified claims stand for. An ID belongs to whoever had it first: it is never a
 * built-in user's, and it stays with one subject even if the provider gives the name to another.
 */
export async function admitOutsideUser(
  tx: Transaction<PrismaClient>,
  emit: Emit,
  { issuer, userClaim }: Provider,
  claims: Claims,
): Promise<string> {
  const { sub: subject, email, [userClaim]: name } = claims;
  if (!isUserId(name)) throw refusal(`The claim "${userClaim}" of the ID token ${USER_ID_RULE}`);
  const verified = String(claims.email_verified as boolean) === 'true';
  if (userClaim === 'email' && !verified) throw refusal(`The provider has not verified "${name}"`);

  let user = await findUser(tx, name);
  if (!user) {
    await tx.user.createMany({ data: { ...keyOf(name), issuer }, skipDuplicates: true });
    user = (await findUser(tx, name))!;
  }
  const { id } = user;
  if (!user.issuer) throw refusal(`"${name}" is a built-in user, who signs in with a password`);
  if (!user.enabled) throw refusal(`"${name}" is disabled`);
  if (user.issuer === issuer && user.subject === subject) return id;

  // Subjects mean nothing beyond their issuer, and only the operator can change that.
  const { count } = await tx.user.updateMany({
    where: { id, OR: [{ subject: null }, { subject }, { issuer: { not: issuer } }] },
    data: { issuer, subject, email: verified && typeof email === 'string' ? email : undefined },
  });
  if (count === 0) throw refusal(`"${name}" belongs to another account of the provider`);
  emit(authChange(SYSTEM_ACTOR, 'outside_user_linked', { targetUser: id, issuer, subject }));
  return id;
}

function refusal(message: string): VamsError {
  return new VamsError('unauthenticated', 'OUTSIDE_USER_REFUSED', message);
}
