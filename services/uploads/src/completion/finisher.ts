import { setMaxListeners } from 'node:events';
import { addAbortSignal, Readable } from 'node:stream';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { FileArea, fromWord, PublishingService, type NewFile } from '@vams/contracts';
import {
  BlobStore,
  Calling,
  drainMs,
  examine,
  hasCode,
  InjectLogger,
  isRefusal,
  type Logger,
  Settings,
  Store,
} from '@vams/platform';
import pLimit from 'p-limit';
import type { PrismaClient, Upload as Row } from '../generated/client.js';
import { denial } from '../sessions/denial.js';
import {
  dropParts,
  filesOf,
  multipartOf,
  type SessionFile,
  STORE_CONCURRENCY,
  toUpload,
} from '../sessions/session.js';

const LEASE_SECONDS = 10;

/**
 * Turns the parts of a closed upload into published files. Every step can be repeated, so the
 * lease only spares double work, and another replica takes over from one that died.
 */
@Injectable()
export class Finisher implements OnModuleDestroy {
  readonly #underWay = new Set<Promise<void>>();
  readonly #stopping = new AbortController();

  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
    private readonly settings: Settings,
    @Calling(PublishingService) private readonly catalogue: PublishingService,
    @InjectLogger() private readonly logger: Logger,
  ) {
    setMaxListeners(0, this.#stopping.signal);
  }

  /** Never rejects: after a passing failure the upload is taken up again once its lease ends. */
  finish(uploadId: string): Promise<void> {
    const work = this.#finishUnderLease(uploadId)
      .catch((error) => this.logger.warn({ err: error, uploadId }, 'An upload is not finished yet'))
      .finally(() => this.#underWay.delete(work));
    this.#underWay.add(work);
    return work;
  }

  async untilFewerThan(count: number): Promise<void> {
    while (this.#underWay.size >= count) await Promise.race(this.#underWay);
  }

  async onModuleDestroy(): Promise<void> {
    using _deadline = setTimeout(() => this.#stopping.abort(), drainMs(this.settings));
    await this.untilFewerThan(1);
  }

  async #finishUnderLease(id: string): Promise<void> {
    if (this.#stopping.signal.aborted || !(await this.#lease(id, false))) return;
    const renew = (): void => void this.#lease(id, true).catch(() => {});
    using _renewing = setInterval(renew, (LEASE_SECONDS * 1000) / 3);

    const row = await this.store.prisma.upload.findUniqueOrThrow({ where: { id } });
    try {
      await this.#publish(row);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      await this.#fail(row, error.message);
    }
  }

  async #lease(id: string, held: boolean): Promise<boolean> {
    const taken = await this.store.prisma.$executeRaw`
      UPDATE uploads SET lease_until = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE id = ${id}::uuid AND state = 'completing' AND (${held} OR lease_until <= now())`;
    return taken > 0;
  }

  async #publish(row: Row): Promise<void> {
    const { startedBy: actor, asset } = toUpload(row);
    const planned = filesOf(row);
    const { sent = [], dropped = [] } = Object.groupBy(planned, ({ parts }) =>
      parts ? 'sent' : 'dropped',
    );
    await dropParts(this.blobs, dropped);
    const sealed = await pLimit(STORE_CONCURRENCY).map(sent, (file) =>
      this.#seal(file).catch((error: unknown) => {
        if (!row.skipRefused || !isRefusal(error)) throw error;
        file.refusal = error.message;
        return [];
      }),
    );
    const files = sealed.flat();
    const refused = sent.filter(({ refusal }) => refusal);
    if (files.length > 0) {
      await this.catalogue.publishFiles({
        actor,
        asset,
        files,
        area: fromWord(FileArea, row.area),
      });
    }
    const completed = { where: { id: row.id }, data: { state: 'completed', error: null } };
    if (refused.length === 0) {
      await this.store.prisma.upload.updateMany(completed);
      return;
    }
    await this.catalogue.releaseBlobs({ keys: refused.map(({ blobKey }) => blobKey) });
    await this.store.change(async (tx, emit) => {
      await tx.upload.updateMany({ ...completed, data: { ...completed.data, files: planned } });
      for (const { path, refusal } of refused) emit(denial(actor, asset, [path], refusal!));
    });
  }

  /** Makes the file's blob, unless an earlier try did, and measures what it really holds. */
  async #seal(file: SessionFile): Promise<NewFile> {
    const { path, contentType, blobKey: key, parts = [] } = file;
    const multipart = multipartOf(file);
    try {
      if (multipart) await this.blobs.completeMultipart(multipart, parts);
      else await this.blobs.put(key, { bytes: Readable.from([]), size: 0 });
    } catch (error) {
      const alreadyJoined = hasCode(error, 'MULTIPART_NOT_FOUND', 'INVALID_PART');
      if (!alreadyJoined || (await this.blobs.size(key)) === undefined) throw error;
      await dropParts(this.blobs, [file]);
    }
    const bytes = addAbortSignal(this.#stopping.signal, await this.blobs.read(key));
    return { path, contentType, blob: { key, ...(await examine(file, bytes)) } };
  }

  async #fail(row: Row, reason: string): Promise<void> {
    const files = filesOf(row);
    await this.catalogue.releaseBlobs({ keys: files.map(({ blobKey }) => blobKey) });
    await dropParts(this.blobs, files);
    await this.store.change(async (tx, emit) => {
      const { count } = await tx.upload.updateMany({
        where: { id: row.id, state: 'completing' },
        data: { state: 'failed', error: reason },
      });
      const { startedBy, asset, paths } = toUpload(row);
      if (count > 0) emit(denial(startedBy, asset, paths, reason));
    });
  }
}
