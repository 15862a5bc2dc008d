import type { Transaction } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

/** Holds off the user's sign-ins until the transaction ends. Those then see what it changed. */
export async function lockUser(tx: Transaction<PrismaClient>, userId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM users WHERE id = ${userId} FOR UPDATE`;
}

/** Ends every session of the user, and every ID token that they have been given so far. */
export async function revokeTokens(tx: Transaction<PrismaClient>, userId: string): Promise<void> {
  await lockUser(tx, userId);
  await tx.session.deleteMany({ where: { userId } });
  const update = { issuedUntil: new Date() };
  await tx.idTokenCutoff.upsert({ where: { userId }, create: { userId, ...update }, update });
}
