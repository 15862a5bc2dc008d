import { createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';
import { jwtVerify, SignJWT } from 'jose';
import { LRUCache } from 'lru-cache';

const LIFETIME = '5m';
const REUSE_MS = 60_000;
const CLOCK_TOLERANCE = '1m';

/**
 * Proves that a caller knows the cluster's secret, without sending it. A token is good for one
 * program and a few minutes. Both sides keep them briefly, to spare a signature on every call.
 */
export class PeerTokens {
  readonly #key: KeyObject;
  readonly #issued = new LRUCache<string, string>({ max: 100, ttl: REUSE_MS });
  readonly #accepted = new LRUCache<string, true>({ max: 10_000, ttl: REUSE_MS });

  constructor(secret: string) {
    this.#key = createSecretKey(Buffer.from(hkdfSync('sha256', secret, '', 'peer tokens', 32)));
  }

  async issue(program: string): Promise<string> {
    const kept = this.#issued.get(program);
    if (kept) return kept;
    const token = await new SignJWT()
      .setProtectedHeader({ alg: 'HS256' })
      .setAudience(program)
      .setExpirationTime(LIFETIME)
      .sign(this.#key);
    this.#issued.set(program, token);
    return token;
  }

  async accepts(token: string, program: string): Promise<boolean> {
    const entry = `${program} ${token}`;
    if (this.#accepted.has(entry)) return true;
    try {
      const options = { algorithms: ['HS256'], audience: program, clockTolerance: CLOCK_TOLERANCE };
      await jwtVerify(token, this.#key, options);
    } catch {
      return false;
    }
    this.#accepted.set(entry, true);
    return true;
  }
}
