import { Injectable } from '@nestjs/common';
import type { FileTarget, ReceivedPart } from '@vams/contracts';
import { BlobStore, UrlSigner } from '@vams/platform';
import { MAX_PART_BYTES } from './plan.js';
import { multipartOf, type SessionFile } from './session.js';

const URL_LIFETIME_SECONDS = 24 * 3600;

/** Says where the missing parts of a file are to be sent. */
@Injectable()
export class Targets {
  constructor(
    private readonly blobs: BlobStore,
    private readonly signer: UrlSigner,
  ) {}

  /** Only the gateway can act on a PUT, so a URL that completes its upload always leads there. */
  async of(
    upload: { id: string; completeOnPut: boolean; viaGateway: boolean },
    file: SessionFile,
    received: ReceivedPart[],
  ): Promise<FileTarget> {
    const { path, multipartId, partCount, refusal } = file;
    const multipart = multipartOf(file);
    const maxBytes = Math.min(file.size ?? Infinity, MAX_PART_BYTES);
    const grant = { lifetimeSeconds: URL_LIFETIME_SECONDS, maxBytes };
    const completes = upload.completeOnPut ? upload.id : undefined;
    const have = new Set(received.map(({ number }) => number));
    const missing = [];
    for (let number = 1; multipart && number <= partCount; number++) {
      if (have.has(number)) continue;
      const signing =
        completes || upload.viaGateway
          ? this.signer.signPart(multipart, number, { ...grant, completes })
          : this.blobs.signPart(multipart, number, grant);
      missing.push(signing.then((url) => ({ number, url })));
    }
    return { path, multipartId, partCount, refusal, received, missing: await Promise.all(missing) };
  }
}
