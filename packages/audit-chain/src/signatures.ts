import { createPrivateKey, createPublicKey, type KeyObject, sign, verify } from 'node:crypto';
import type { Place } from './event.js';

export const FORMAT = 'vams-audit-1';
/** The 32 bytes of an Ed25519 public key. */
export const PUBLIC_KEY = /^[\da-f]{64}$/i;

// The DER that comes before the 32 bytes of a key, from RFC 8410.
const PKCS8_START = '302e020100300506032b657004220420';
const SPKI_START = '302a300506032b6570032100';

/** The server's word that a stream had come to this place by this time. */
export interface Checkpoint extends Place {
  stream: string;
  timestamp: string;
  /** It says too that the events up to here were removed for their age. */
  expiry: boolean;
  signature: string;
}

type Unsigned = Omit<Checkpoint, 'signature'>;

export class AuditKey {
  readonly publicKey: string;
  readonly #key: KeyObject;

  constructor(keyring: { derive(purpose: string): Buffer }) {
    const key = Buffer.from(PKCS8_START + keyring.derive('audit log').toString('hex'), 'hex');
    this.#key = createPrivateKey({ key, format: 'der', type: 'pkcs8' });
    const spki = createPublicKey(this.#key).export({ format: 'der', type: 'spki' });
    this.publicKey = spki.toString('hex').slice(SPKI_START.length);
  }

  signCheckpoint(stream: string, { sequence, hash }: Place, { expiry = false } = {}): Checkpoint {
    const unsigned = { stream, sequence, hash, timestamp: new Date().toISOString(), expiry };
    return { ...unsigned, signature: this.#sign(checkpointText(unsigned)) };
  }

  signExport(sha256: string): string {
    return this.#sign(exportText(sha256));
  }

  #sign(text: string): string {
    return sign(null, Buffer.from(text), this.#key).toString('hex');
  }
}

export class TrustedKeys {
  readonly #keys: KeyObject[];

  constructor(publicKeys: string[]) {
    this.#keys = publicKeys.map((hex) =>
      createPublicKey({ key: Buffer.from(SPKI_START + hex, 'hex'), format: 'der', type: 'spki' }),
    );
  }

  signedCheckpoint(checkpoint: Checkpoint): boolean {
    return this.#signed(checkpointText(checkpoint), checkpoint.signature);
  }

  signedExport(sha256: string, signature: string): boolean {
    return this.#signed(exportText(sha256), signature);
  }

  #signed(text: string, signature: string): boolean {
    const bytes = Buffer.from(signature, 'hex');
    return this.#keys.some((key) => verify(null, Buffer.from(text), key, bytes));
  }
}

function checkpointText({ expiry, stream, sequence, hash, timestamp }: Unsigned): string {
  return `${FORMAT} ${expiry ? 'expiry' : 'checkpoint'} ${stream} ${sequence} ${hash} ${timestamp}`;
}

function exportText(sha256: string): string {
  return `${FORMAT} export ${sha256}`;
}
