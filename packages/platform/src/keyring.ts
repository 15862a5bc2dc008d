import { hkdfSync } from 'node:crypto';

/** Keys that follow from the installation's secret, which is kept outside the database. */
export class Keyring {
  readonly #secret: string;

  constructor(secret: string) {
    this.#secret = secret;
  }

  /** The same 32 bytes in every replica, and unrelated to those of any other purpose. */
  derive(purpose: string): Buffer {
    return Buffer.from(hkdfSync('sha256', this.#secret, '', purpose, 32));
  }
}
