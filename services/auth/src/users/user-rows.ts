import type { User } from '@vams/contracts';
import { SYSTEM_ACTOR, type Transaction } from '@vams/platform';
import type { PrismaClient, User as Row } from '../generated/client.js';
import { UNKNOWN } from '../sessions/events.js';

export const USER_ID_RULE =
  'must be 3 to 256 letters, digits or _.+@-, and neither "system" nor "unknown"';

/** The audit log has two names of its own. */
export function isUserId(id: unknown): id is string {
  return (
    typeof id === 'string' &&
    /^[\w.+@-]{3,256}$/.test(id) &&
    ![SYSTEM_ACTOR.userId, UNKNOWN.userId].includes(id.toLowerCase())
  );
}

/** No two IDs differ only in letter case, so a user can sign in with any. */
export function keyOf(id: string): Pick<Row, 'id' | 'foldedId'> {
  return { id, foldedId: id.toLowerCase() };
}

export async function findUser(
  tx: Transaction<PrismaClient>,
  id: string,
): Promise<Row | undefined> {
  if (!isUserId(id)) return undefined;
  return (await tx.user.findUnique({ where: { foldedId: keyOf(id).foldedId } })) ?? undefined;
}

export function toUser(row: Row): User {
  const { id, email, phone, enabled, createdAt, updatedAt } = row;
  const builtInStatus = row.passwordTemporary ? 'FORCE_CHANGE_PASSWORD' : 'CONFIRMED';
  return {
    id,
    email: email ?? undefined,
    phone: phone ?? undefined,
    status: row.issuer ? 'EXTERNAL_PROVIDER' : builtInStatus,
    enabled,
    mfaEnabled: row.totpStep !== null,
    createdAt,
    updatedAt,
  };
}
