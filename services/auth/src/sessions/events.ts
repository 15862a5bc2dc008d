import { type Actor, AuditStream, type Origin } from '@vams/contracts';
import { auditMessage, type Message, type Transaction } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { grantsOf } from '../roles/grants.js';

export const UNKNOWN: Actor = { userId: 'unknown', roles: [], mfa: false };

export type SignInMethod = 'password' | 'oidc' | 'refreshToken';

export async function actorOf(
  tx: Transaction<PrismaClient>,
  { userId, mfa }: { userId: string; mfa: boolean },
): Promise<Actor> {
  return { userId, mfa, roles: (await grantsOf(tx, userId, mfa)).roles };
}

export function signedIn(actor: Actor, details: Record<string, unknown>): Message {
  return auditMessage({ stream: AuditStream.AUTHENTICATION, actor, granted: true, details });
}

/** It names no user, since what was typed as one may be a password. */
export function signInRefused(method: SignInMethod, reason: string, { ip }: Origin): Message {
  const entry = { actor: UNKNOWN, granted: false, details: { method, reason, ip } };
  return auditMessage({ stream: AuditStream.AUTHENTICATION, ...entry });
}

export function authOther(actor: Actor, type: string, details: Record<string, unknown>): Message {
  return auditMessage({ stream: AuditStream.AUTH_OTHER, actor, type, details });
}
