import type { Account, SessionTokens } from '@vams/api';
import type { Identity, Origin, Tokens, User } from '@vams/contracts';
import { kindOfCredential } from '../access/callers.js';
import { hostOf } from '../http/network.js';

export function toOrigin(ip: string): Origin {
  return { ip, host: hostOf(ip) };
}

export function toSessionTokens({ tokens }: { tokens: Tokens }): SessionTokens {
  const { userId, accessToken, refreshToken, expiresInSeconds } = tokens;
  return { userId, accessToken, refreshToken, expiresIn: expiresInSeconds };
}

export function toAccount(identity: Identity, user: User | undefined): Account {
  return {
    ...identity.actor,
    credential: kindOfCredential(identity),
    builtIn: user !== undefined && user.status !== 'EXTERNAL_PROVIDER',
    totpEnabled: user?.mfaEnabled ?? false,
    email: user?.email,
  };
}
