import { subtle, type webcrypto } from 'node:crypto';
import { errors, jwtVerify, SignJWT } from 'jose';
import { VamsError } from '../errors.js';
import type { Keyring } from '../keyring.js';
import type { Download, Multipart, PartGrant } from './blob-store.js';

export const SIGNED_PARTS_PATH = '/signed/parts';
export const SIGNED_BLOBS_PATH = '/signed/blobs';

/** What the holder of a signed URL may write. */
export interface PartTicket {
  multipart: Multipart;
  number: number;
  maxBytes: number;
  /** The upload that this part completes. */
  completes?: string;
}

/** Makes and checks the URLs, relative to the gateway, that it serves without a credential. */
export class UrlSigner {
  readonly #key: Promise<webcrypto.CryptoKey>;

  constructor(keyring: Keyring) {
    const bytes = keyring.derive('signed URLs');
    const algorithm = { name: 'HMAC', hash: 'SHA-256' };
    this.#key = subtle.importKey('raw', bytes, algorithm, false, ['sign', 'verify']);
  }

  signPart(
    multipart: Multipart,
    number: number,
    { lifetimeSeconds, ...limits }: PartGrant & { completes?: string },
  ): Promise<string> {
    const ticket: PartTicket = { multipart, number, ...limits };
    return this.#sign(SIGNED_PARTS_PATH, ticket, lifetimeSeconds);
  }

  verifyPart(token: string): Promise<PartTicket> {
    return this.#verify(SIGNED_PARTS_PATH, token);
  }

  signDownload({ name, contentType, blob }: Download, lifetimeSeconds: number): Promise<string> {
    return this.#sign(SIGNED_BLOBS_PATH, { name, contentType, blob }, lifetimeSeconds);
  }

  verifyDownload(token: string): Promise<Download> {
    return this.#verify(SIGNED_BLOBS_PATH, token);
  }

  async #sign(path: string, ticket: object, lifetimeSeconds: number): Promise<string> {
    const token = await new SignJWT({ ticket })
      .setProtectedHeader({ alg: 'HS256' })
      .setAudience(path)
      .setExpirationTime(Math.floor(Date.now() / 1000) + lifetimeSeconds)
      .sign(await this.#key);
    return `${path}?token=${token}`;
  }

  async #verify<Ticket>(path: string, token: string): Promise<Ticket> {
    try {
      const options = { algorithms: ['HS256'], audience: path };
      return (await jwtVerify<{ ticket: Ticket }>(token, await this.#key, options)).payload.ticket;
    } catch (cause) {
      throw cause instanceof errors.JWTExpired
        ? new VamsError('forbidden', 'URL_EXPIRED', 'This signed URL has expired', { cause })
        : new VamsError('forbidden', 'URL_INVALID', 'This signed URL has been altered', { cause });
    }
  }
}
