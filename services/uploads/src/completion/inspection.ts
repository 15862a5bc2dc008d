import type { SentFile } from '@vams/contracts';
import type { BlobStore } from '@vams/platform';
import { multipartOf, type SessionFile } from '../sessions/session.js';

/** Holds the client's list of parts against what the store has: the file with its parts, or a fault. */
export async function inspect(
  blobs: BlobStore,
  file: SessionFile,
  { parts: claimed, sha256 = file.sha256 }: SentFile,
): Promise<SessionFile | { fault: string }> {
  if (file.refusal) return { fault: file.refusal };
  if (file.sha256 && sha256 !== file.sha256) {
    return { fault: `the upload was started with the SHA-256 ${file.sha256}, not ${sha256}` };
  }
  const stray = claimed.find(({ number }) => number > file.partCount);
  if (stray)
    return { fault: `it has ${file.partCount} parts, so there is no part ${stray.number}` };
  const claims = new Map(claimed.map(({ number, etag }) => [number, etag]));
  if (claims.size < claimed.length) return { fault: 'a part is listed twice' };

  const multipart = multipartOf(file);
  const stored = multipart ? await blobs.listParts(multipart) : [];
  const received = new Map(stored.map((part) => [`${part.number} ${part.etag}`, part.size]));
  const parts = [];
  let size = 0;
  for (let number = 1; number <= file.partCount; number++) {
    const etag = claims.get(number);
    if (etag === undefined) return { fault: `part ${number} is missing from the list` };
    const partSize = received.get(`${number} ${etag}`);
    if (partSize === undefined) {
      return { fault: `no part ${number} with the ETag "${etag}" was received` };
    }
    if (number < file.partCount && partSize < blobs.minPartBytes) {
      return { fault: `part ${number} has ${partSize} bytes, not ${blobs.minPartBytes} or more` };
    }
    parts.push({ number, etag, size: partSize });
    size += partSize;
  }
  if (file.size !== undefined && size !== file.size) {
    return { fault: `${size} bytes were received, but ${file.size} were announced` };
  }
  return { ...file, sha256, parts };
}
