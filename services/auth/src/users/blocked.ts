import type { Transaction } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

/** Those of the users who are disabled. An ID that is in no directory is not. */
export async function blockedUsers(
  tx: Transaction<PrismaClient>,
  userIds: string[],
): Promise<string[]> {
  const where = { id: { in: userIds }, enabled: false };
  return (await tx.user.findMany({ where, select: { id: true } })).map(({ id }) => id);
}
