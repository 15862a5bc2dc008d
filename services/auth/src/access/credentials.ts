import { Injectable } from '@nestjs/common';
import { Store } from '@vams/platform';
import { decodeJwt } from 'jose';
import { ownerOfKey } from '../api-keys/owner.js';
import type { PrismaClient } from '../generated/client.js';
import { OutsideSignIn } from '../provider/outside-sign-in.js';
import { ISSUER } from '../sessions/access-tokens.js';
import { Sessions } from '../sessions/sessions.js';
import { blockedUsers } from '../users/blocked.js';

interface Holder {
  userId: string;
  mfa: boolean;
  apiKeyId?: string;
  sessionId?: string;
}

/** Finds who holds an API key, an access token, or an ID token of the outside provider. */
@Injectable()
export class Credentials {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly sessions: Sessions,
    private readonly outside: OutsideSignIn,
  ) {}

  async holderOf(credential: string): Promise<Holder | undefined> {
    const issuer = claimedIssuer(credential);
    if (issuer === undefined) return this.#holderOfKey(credential);
    if (issuer !== ISSUER) return this.outside.userOfIdToken(credential);
    const session = await this.sessions.ofAccessToken(credential);
    return session && { userId: session.userId, mfa: session.mfa, sessionId: session.id };
  }

  async #holderOfKey(secret: string): Promise<Holder | undefined> {
    const { prisma } = this.store;
    const owner = await ownerOfKey(prisma, secret);
    if (!owner || (await blockedUsers(prisma, [owner.userId])).length > 0) return undefined;
    return { ...owner, mfa: false };
  }
}

/** Unverified: it only chooses who verifies. */
function claimedIssuer(credential: string): string | undefined {
  try {
    return decodeJwt(credential).iss;
  } catch {
    return undefined;
  }
}
