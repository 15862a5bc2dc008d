import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FileTarget, ReceivedPart } from '@vams/contracts';
import { BlobStore, UrlSigner } from '@vams/platform';
import { MAX_PART_BYTES } from './plan.js';
import { multipartOf, type SessionFile } from './session.js';

const SIGNED_AT_ONCE = 100;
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
    const sign = async (number: number): Promise<FileTarget['missing'][number]> => ({
      number,
      url: await (completes || upload.viaGateway
        ? this.signer.signPart(multipart!, number, { ...grant, completes })
        : this.blobs.signPart(multipart!, number, grant)),
    });
    const all = Array.from({ length: multipart ? partCount : 0 }, (_, at) => at + 1);
    const wanted = all.filter((number) => !have.has(number));
    const missing = [];
    for (let at = 0; at < wanted.length; at += SIGNED_AT_ONCE) {
      // Signing for S3 never waits, so 10,000 parts would hold up every other call for seconds.
      if (at > 0) await setImmediate();
      missing.push(...(await Promise.all(wanted.slice(at, at + SIGNED_AT_ONCE).map(sign))));
    }
    return { path, multipartId, partCount, refusal, received, missing };
  }
}
