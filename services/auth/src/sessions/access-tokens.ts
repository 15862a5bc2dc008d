import type { KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { errors, type JWSHeaderParameters, jwtVerify, SignJWT } from 'jose';
import type { Session } from '../generated/client.js';
import { SignInSettings } from '../sign-in-settings.js';
import { SigningKeys } from './signing-keys.js';

export const ISSUER = 'vams';
const AUDIENCE = 'vams-api';
const HEADER = { alg: 'ES256', typ: 'at+jwt' };

/** Short-lived tokens that name a session. What its user may do is looked up at each use. */
@Injectable()
export class AccessTokens {
  constructor(
    private readonly keys: SigningKeys,
    private readonly settings: SignInSettings,
  ) {}

  async issue(session: Session): Promise<{ accessToken: string; expiresInSeconds: number }> {
    const { id: kid, privateKey } = await this.keys.current();
    const secondsLeft = Math.ceil((session.expiresAt.getTime() - Date.now()) / 1000);
    const expiresInSeconds = Math.max(1, Math.min(this.settings.accessTokenSeconds, secondsLeft));
    const accessToken = await new SignJWT({ sid: session.id })
      .setProtectedHeader({ ...HEADER, kid })
      .setIssuer(ISSUER)
      .setAudience(AUDIENCE)
      .setSubject(session.userId)
      .setIssuedAt()
      .setExpirationTime(`${expiresInSeconds}s`)
      .sign(privateKey);
    return { accessToken, expiresInSeconds };
  }

  async sessionIdOf(token: string): Promise<string | undefined> {
    const keyOf = async ({ kid }: JWSHeaderParameters): Promise<KeyObject> => {
      const key = await this.keys.find(kid);
      if (!key) throw new errors.JWKSNoMatchingKey();
      return key.publicKey;
    };
    try {
      const { payload } = await jwtVerify<{ sid: string }>(token, keyOf, {
        algorithms: [HEADER.alg],
        typ: HEADER.typ,
        issuer: ISSUER,
        audience: AUDIENCE,
        requiredClaims: ['sid', 'exp'],
      });
      return payload.sid;
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }
}
