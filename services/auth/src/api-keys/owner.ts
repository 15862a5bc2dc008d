import type { PrismaClient } from '../generated/client.js';
import { hashSecret } from './secret.js';

/** The last use is this exact, so that a busy key costs one write a minute. */
const LAST_USE_STEP_MS = 60_000;

/** Whose key it is, unless it is unknown, switched off or expired. Notes that it was used. */
export async function ownerOfKey(
  prisma: PrismaClient,
  secret: string,
): Promise<{ userId: string; apiKeyId: string } | undefined> {
  const now = new Date();
  const key = await prisma.apiKey.findUnique({ where: { secretHash: hashSecret(secret) } });
  if (!key?.active || (key.expiresAt && key.expiresAt <= now)) return undefined;
  const { id, userId, lastUsedAt } = key;
  if (!lastUsedAt || now.getTime() - lastUsedAt.getTime() >= LAST_USE_STEP_MS) {
    await prisma.apiKey.updateMany({ where: { id, lastUsedAt }, data: { lastUsedAt: now } });
  }
  return { userId, apiKeyId: id };
}
