import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  type CompleteUploadResponse,
  type Rejection,
  type SentFile,
  UPLOAD_COMPLETIONS,
} from '@vams/contracts';
import { BlobStore, hasCode, Store, toMessage, within } from '@vams/platform';
import pLimit from 'p-limit';
import type { PrismaClient, Upload as Row } from '../generated/client.js';
import {
  filesOf,
  findSession,
  type SessionFile,
  STORE_CONCURRENCY,
  toUpload,
} from '../sessions/session.js';
import { Finisher } from './finisher.js';
import { inspect } from './inspection.js';

/** Up to this, files of one part are finished here and now, without the bus. */
const INLINE_BYTES = 256 * 1024 ** 2;
/** Proxies commonly give up on a request after 30 s. */
const WAIT_MS = 25_000;
const NOT_PLANNED = { fault: 'it is not one of the files that this upload was started with' };

/** Closes an upload whose parts are in order, and waits a while for it to be finished. */
@Injectable()
export class Completion {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
    private readonly finisher: Finisher,
  ) {}

  async complete(id: string, sent: SentFile[]): Promise<CompleteUploadResponse> {
    const deadline = Date.now() + WAIT_MS;
    let row = await findSession(this.store, id);
    if (row.state === 'open') {
      try {
        const { files, rejections } = await this.#inspectAll(row, sent);
        if (rejections.length > 0) return { upload: toUpload(row), rejections, skipped: [] };
        await this.#close(id, files, deadline);
      } catch (error) {
        // Another call came first, and has joined or dropped the parts.
        const partsAreGone = hasCode(error, 'MULTIPART_NOT_FOUND');
        if (!partsAreGone || (await findSession(this.store, id)).state === 'open') throw error;
      }
      row = await findSession(this.store, id);
    }
    for (let pause = 10; row.state === 'completing' && Date.now() < deadline; pause *= 1.5) {
      await sleep(Math.min(pause, 250));
      row = await findSession(this.store, id);
    }
    const skipped = filesOf(row).flatMap(({ path, refusal: reason }) =>
      reason ? [{ path, reason }] : [],
    );
    return { upload: toUpload(row), rejections: leftOut(row, sent), skipped };
  }

  async #inspectAll(
    row: Row,
    sent: SentFile[],
  ): Promise<{ files: SessionFile[]; rejections: Rejection[] }> {
    const files = new Map(filesOf(row).map((file) => [file.path, file]));
    const rejections: Rejection[] = [];
    await pLimit(STORE_CONCURRENCY).map(sent, async (claim) => {
      const file = files.get(claim.path);
      const found = file ? await inspect(this.blobs, file, claim) : NOT_PLANNED;
      if ('fault' in found) rejections.push({ path: claim.path, reason: found.fault });
      else files.set(claim.path, found);
    });
    return { files: [...files.values()], rejections };
  }

  /** Fixes which parts make up the files, and sets the finishing off. */
  async #close(id: string, files: SessionFile[], deadline: number): Promise<void> {
    const parts = files.flatMap((file) => file.parts ?? []);
    const bytes = parts.reduce((sum, { size }) => sum + size, 0);
    const inline = bytes <= INLINE_BYTES && parts.every(({ number }) => number === 1);
    await this.store.change(async (tx, emit) => {
      const closed = await tx.$executeRaw`
        UPDATE uploads SET state = 'completing', lease_until = now() - interval '1 second',
          files = ${JSON.stringify(files)}::text::jsonb
        WHERE id = ${id}::uuid AND state = 'open'`;
      if (closed > 0 && !inline) emit(toMessage(UPLOAD_COMPLETIONS, { uploadId: id }));
    });
    if (inline) await within(deadline - Date.now(), this.finisher.finish(id)).catch(() => {});
  }
}

/** The files of this call that an earlier one, which closed the upload, did not publish. */
function leftOut(row: Row, sent: SentFile[]): Rejection[] {
  if (row.error) return [];
  const kept = new Set(filesOf(row).flatMap(({ path, parts }) => (parts ? [path] : [])));
  const reason = 'the upload has already been completed without it';
  return sent.filter(({ path }) => !kept.has(path)).map(({ path }) => ({ path, reason }));
}
