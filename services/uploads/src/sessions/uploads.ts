import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Actor,
  type CompleteUploadRequest,
  type CompleteUploadResponse,
  FileArea,
  PublishingService,
  type FileTarget,
  type GetUploadRequest,
  type GetUploadResponse,
  type Rejection,
  type SentFile,
  type StartUploadRequest,
  type StartUploadResponse,
  UPLOAD_COMPLETIONS,
  UploadService,
} from '@vams/contracts';
import {
  BlobStore,
  Calling,
  hasCode,
  isRefusal,
  isUuid,
  newFileBlobKey,
  Serves,
  Store,
  toMessage,
  UrlSigner,
  VamsError,
} from '@vams/platform';
import pLimit from 'p-limit';
import { Finisher } from '../completion/finisher.js';
import { inspect } from '../completion/inspection.js';
import type { PrismaClient, Upload as Row } from '../generated/client.js';
import { denial } from './denial.js';
import { checkPlan, MAX_PART_BYTES } from './plan.js';
import { filesOf, multipartOf, type SessionFile, STORE_CONCURRENCY, toUpload } from './session.js';

const URL_LIFETIME_SECONDS = 24 * 3600;
/** Up to this, files of one part are finished here and now, without the bus. */
const INLINE_BYTES = 256 * 1024 ** 2;
/** Proxies commonly give up on a request after 30 s. */
const WAIT_MS = 25_000;

@Serves(UploadService)
export class Uploads implements UploadService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
    private readonly signer: UrlSigner,
    private readonly finisher: Finisher,
    @Calling(PublishingService) private readonly catalogue: PublishingService,
  ) {}

  async startUpload(request: StartUploadRequest): Promise<StartUploadResponse> {
    const { actor, asset } = request;
    await this.#check(request);
    const files = await pLimit(STORE_CONCURRENCY).map(request.files, async (file) => {
      const blobKey = newFileBlobKey();
      const multipart = file.partCount > 0 ? await this.blobs.startMultipart(blobKey) : undefined;
      return { ...file, blobKey, multipartId: multipart?.id };
    });
    // Recorded before a URL is given out, so that whatever is sent can be found and cleared away.
    const id = randomUUID();
    const { databaseId, assetId } = asset;
    await this.store.prisma.upload.createMany({
      data: { id, databaseId, assetId, startedBy: Actor.toJSON(actor) as object, files },
    });
    const completes = request.completeOnPut ? id : undefined;
    const targets = await Promise.all(files.map((file) => this.#target(file, completes)));
    return { uploadId: id, files: targets };
  }

  async getUpload({ uploadId }: GetUploadRequest): Promise<GetUploadResponse> {
    return { upload: toUpload(await this.#find(uploadId)) };
  }

  async completeUpload({
    uploadId,
    files,
  }: CompleteUploadRequest): Promise<CompleteUploadResponse> {
    const deadline = Date.now() + WAIT_MS;
    let row = await this.#find(uploadId);
    if (row.state === 'open') {
      const { rejections, finishing } = await this.#close(row, files);
      if (rejections.length > 0) return { upload: toUpload(row), rejections };
      await Promise.race([finishing, sleep(deadline - Date.now(), undefined, { ref: false })]);
      row = await this.#find(uploadId);
    }
    for (let pause = 10; row.state === 'completing' && Date.now() < deadline; pause *= 1.5) {
      await sleep(Math.min(pause, 250));
      row = await this.#find(uploadId);
    }
    return { upload: toUpload(row), rejections: leftOut(row, files) };
  }

  async #check({ actor, asset, files }: StartUploadRequest): Promise<void> {
    try {
      checkPlan(files, this.blobs.minPartBytes);
      await this.catalogue.checkFiles({ asset, files, area: FileArea.CONTENT });
    } catch (error) {
      const paths = files.map(({ path }) => path);
      if (isRefusal(error)) await this.store.emit(denial(actor, asset, paths, error.message));
      throw error;
    }
  }

  /** Only the gateway can act on a PUT, so a URL that completes its upload always leads there. */
  async #target(file: SessionFile, completes: string | undefined): Promise<FileTarget> {
    const multipart = multipartOf(file);
    if (!multipart) return { path: file.path, partUrls: [] };
    const maxBytes = Math.min(file.size ?? Infinity, MAX_PART_BYTES);
    const grant = { lifetimeSeconds: URL_LIFETIME_SECONDS, maxBytes };
    const urls = Array.from({ length: file.partCount }, (_, index) =>
      completes
        ? this.signer.signPart(multipart, index + 1, { ...grant, completes })
        : this.blobs.signPart(multipart, index + 1, grant),
    );
    return { path: file.path, multipartId: multipart.id, partUrls: await Promise.all(urls) };
  }

  /** Fixes which parts make up the files, if all are in order, and sets their completion off. */
  async #close(
    row: Row,
    sent: SentFile[],
  ): Promise<{ rejections: Rejection[]; finishing?: Promise<void> }> {
    const files = new Map(filesOf(row).map((file) => [file.path, file]));
    const rejections: Rejection[] = [];
    let bytes = 0;
    try {
      await pLimit(STORE_CONCURRENCY).map(sent, async ({ path, parts }) => {
        const file = files.get(path);
        const found = file ? await inspect(this.blobs, file, parts) : NOT_PLANNED;
        if ('fault' in found) rejections.push({ path, reason: found.fault });
        else bytes += found.size;
        if (file) file.parts = parts.toSorted((a, b) => a.number - b.number);
      });
    } catch (error) {
      // A call for the same upload came first, and has already joined the parts.
      const overtaken = hasCode(error, 'MULTIPART_NOT_FOUND');
      if (overtaken && (await this.#find(row.id)).state !== 'open') return { rejections: [] };
      throw error;
    }
    if (rejections.length > 0) return { rejections };

    const inline = bytes <= INLINE_BYTES && sent.every(({ parts }) => parts.length <= 1);
    await this.store.change(async (tx, emit) => {
      const closed = await tx.$executeRaw`
        UPDATE uploads SET state = 'completing', lease_until = now() - interval '1 second',
          files = ${JSON.stringify([...files.values()])}::text::jsonb
        WHERE id = ${row.id}::uuid AND state = 'open'`;
      if (closed > 0 && !inline) emit(toMessage(UPLOAD_COMPLETIONS, { uploadId: row.id }));
    });
    return { rejections, finishing: inline ? this.finisher.finish(row.id) : undefined };
  }

  async #find(id: string): Promise<Row> {
    const row = isUuid(id) && (await this.store.prisma.upload.findUnique({ where: { id } }));
    if (row) return row;
    throw new VamsError('notFound', 'UPLOAD_NOT_FOUND', `The upload "${id}" does not exist`);
  }
}

const NOT_PLANNED = { fault: 'it is not one of the files that this upload was started with' };

/** The files of this call that an earlier one, which closed the upload, did not publish. */
function leftOut(row: Row, sent: SentFile[]): Rejection[] {
  if (row.state === 'failed') return [];
  const kept = new Set(filesOf(row).flatMap(({ path, parts }) => (parts ? [path] : [])));
  const reason = 'the upload has already been completed without it';
  return sent.filter(({ path }) => !kept.has(path)).map(({ path }) => ({ path, reason }));
}
