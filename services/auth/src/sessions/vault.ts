import { Injectable } from '@nestjs/common';
import { Keyring } from '@vams/platform';
import { compactDecrypt, CompactEncrypt, errors } from 'jose';

/** Encrypts the secrets that must be read again, so that a copy of the database holds none. */
@Injectable()
export class Vault {
  constructor(private readonly keyring: Keyring) {}

  /** The value opens only for the same `purpose`, so it is of no use in another row. */
  seal(purpose: string, value: string): Promise<string> {
    return new CompactEncrypt(Buffer.from(value))
      .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
      .encrypt(this.#key(purpose));
  }

  /** Nothing if it was sealed under another installation secret. */
  async open(purpose: string, sealed: string): Promise<string | undefined> {
    try {
      const options = { keyManagementAlgorithms: ['dir'] };
      const { plaintext } = await compactDecrypt(sealed, this.#key(purpose), options);
      return Buffer.from(plaintext).toString();
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }

  #key(purpose: string): Buffer {
    return this.keyring.derive(`auth vault: ${purpose}`);
  }
}
