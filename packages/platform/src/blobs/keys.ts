import { randomUUID } from 'node:crypto';

/** A fresh key for the bytes of a file version. Its folder spreads blobs over 256. */
export function newFileBlobKey(): string {
  const id = randomUUID();
  return `files/${id.slice(0, 2)}/${id}`;
}
