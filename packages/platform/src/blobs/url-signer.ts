import { createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';
import { errors, jwtVerify, SignJWT } from 'jose';
import { VamsError } from '../errors.js';
import type { Multipart, PartGrant } from './blob-store.js';

export const SIGNED_PARTS_PATH = '/signed/parts';

/** What the holder of a signed URL may write. */
export interface PartTicket {
  multipart: Multipart;
  number: number;
  maxBytes: number;
  /** The upload that this part completes. */
  completes?: string;
}

/** Makes and checks the URLs that the gateway serves without further credentials. */
export class UrlSigner {
  readonly #key: KeyObject;

  constructor(secret: string) {
    this.#key = createSecretKey(Buffer.from(hkdfSync('sha256', secret, '', 'signed URLs', 32)));
  }

  /** The URL is relative to the gateway. */
  async signPart(
    multipart: Multipart,
    number: number,
    { lifetimeSeconds, ...limits }: PartGrant & { completes?: string },
  ): Promise<string> {
    const ticket: PartTicket = { multipart, number, ...limits };
    const token = await new SignJWT({ ticket })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime(Math.floor(Date.now() / 1000) + lifetimeSeconds)
      .sign(this.#key);
    return `${SIGNED_PARTS_PATH}?token=${token}`;
  }

  async verifyPart(token: string): Promise<PartTicket> {
    try {
      const verified = await jwtVerify<{ ticket: PartTicket }>(token, this.#key, {
        algorithms: ['HS256'],
      });
      return verified.payload.ticket;
    } catch (cause) {
      throw cause instanceof errors.JWTExpired
        ? new VamsError('forbidden', 'URL_EXPIRED', 'This signed URL has expired', { cause })
        : new VamsError('forbidden', 'URL_INVALID', 'This signed URL has been altered', { cause });
    }
  }
}
