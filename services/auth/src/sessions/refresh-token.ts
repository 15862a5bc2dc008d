import { randomBytes } from 'node:crypto';
import { hashSecret } from '../api-keys/secret.js';

/**
 * All the tokens of a session share their first part, the family. So one row can tell a token that
 * has been used from one that was never issued.
 */
export class RefreshToken {
  constructor(readonly text: string) {}

  static first(): RefreshToken {
    return new RefreshToken(`vams_rt_${random()}`).next();
  }

  get familyHash(): string {
    return hashSecret(this.#family);
  }

  get hash(): string {
    return hashSecret(this.text);
  }

  next(): RefreshToken {
    return new RefreshToken(`${this.#family}.${random()}`);
  }

  get #family(): string {
    return this.text.split('.')[0]!;
  }
}

function random(): string {
  return randomBytes(32).toString('base64url');
}
