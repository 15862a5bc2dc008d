import { Readable } from 'node:stream';
import { Settings, Keyring, UrlSigner } from '@vams/platform';
import { S3BlobStore } from '../src/s3/s3-blob-store.js';

export const MIB = 1024 ** 2;
export const signer = new UrlSigner(new Keyring('a secret'));
export const contentOf = (bytes) => ({ bytes: Readable.from([bytes]), size: bytes.length });

/** A store for `await using`. */
export function openStore(settings) {
  const store = new S3BlobStore(new Settings(settings), signer);
  return Object.assign(store, { [Symbol.asyncDispose]: () => store.close() });
}
