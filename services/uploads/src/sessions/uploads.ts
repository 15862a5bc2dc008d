import { randomUUID } from 'node:crypto';
import {
  type AbortUploadRequest,
  type AbortUploadResponse,
  Actor,
  AuditStream,
  type CompleteUploadRequest,
  type CompleteUploadResponse,
  FileArea,
  type FileTarget,
  type GetUploadRequest,
  type GetUploadResponse,
  type ListPartsRequest,
  type ListPartsResponse,
  PublishingService,
  type StartUploadRequest,
  type StartUploadResponse,
  toWord,
  UploadService,
} from '@vams/contracts';
import {
  auditMessage,
  BlobStore,
  Calling,
  isRefusal,
  newFileBlobKey,
  Serves,
  Store,
  VamsError,
} from '@vams/platform';
import pLimit from 'p-limit';
import { Completion } from '../completion/completion.js';
import type { PrismaClient, Upload as Row } from '../generated/client.js';
import { denial } from './denial.js';
import { checkPlan } from './plan.js';
import {
  dropParts,
  filesOf,
  findSession,
  multipartOf,
  type SessionFile,
  settledParts,
  STORE_CONCURRENCY,
  toUpload,
} from './session.js';
import { Targets } from './targets.js';

@Serves(UploadService)
export class Uploads implements UploadService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
    private readonly targets: Targets,
    private readonly completion: Completion,
    @Calling(PublishingService) private readonly catalogue: PublishingService,
  ) {}

  async startUpload(request: StartUploadRequest): Promise<StartUploadResponse> {
    const { actor, asset, area, completeOnPut, viaGateway = false, skipRefused = false } = request;
    const refusals = await this.#check(request);
    const files = await pLimit(STORE_CONCURRENCY).map(request.files, async (file) => {
      const blobKey = newFileBlobKey();
      const refusal = refusals.get(file.path);
      const hasParts = file.partCount > 0 && !refusal;
      const multipart = hasParts ? await this.blobs.startMultipart(blobKey) : undefined;
      return { ...file, blobKey, refusal, multipartId: multipart?.id };
    });
    // Recorded before a URL is given out, so that whatever is sent can be found and cleared away.
    const data = {
      id: randomUUID(),
      databaseId: asset.databaseId,
      assetId: asset.assetId,
      area: toWord(FileArea, area),
      completeOnPut,
      viaGateway,
      skipRefused,
      startedBy: Actor.toJSON(actor) as object,
      files,
    };
    await this.store.prisma.upload.createMany({ data });
    const targets = await Promise.all(files.map((file) => this.targets.of(data, file, [])));
    return { uploadId: data.id, files: targets };
  }

  async getUpload({ uploadId }: GetUploadRequest): Promise<GetUploadResponse> {
    return { upload: toUpload(await findSession(this.store, uploadId)) };
  }

  async listParts({ uploadId }: ListPartsRequest): Promise<ListPartsResponse> {
    const row = await findSession(this.store, uploadId);
    const listed = row.error
      ? []
      : filesOf(row).filter(({ parts, refusal }) => parts || refusal || row.state === 'open');
    const files = await pLimit(STORE_CONCURRENCY).map(listed, (file) => this.#progress(row, file));
    return { upload: toUpload(row), files };
  }

  completeUpload({ uploadId, files }: CompleteUploadRequest): Promise<CompleteUploadResponse> {
    return this.completion.complete(uploadId, files);
  }

  async abortUpload({ actor, uploadId }: AbortUploadRequest): Promise<AbortUploadResponse> {
    const { id, databaseId, assetId } = await findSession(this.store, uploadId);
    await this.store.change(async (tx, emit) => {
      const { count } = await tx.upload.updateMany({
        where: { id, state: 'open' },
        data: { state: 'aborted', error: 'The upload was aborted' },
      });
      const entry = { actor, type: 'upload_aborted', details: { databaseId, assetId, uploadId } };
      if (count > 0) emit(auditMessage({ stream: AuditStream.ACTIONS, ...entry }));
    });
    const row = await findSession(this.store, uploadId);
    if (!row.error) {
      const message = `The upload "${id}" is ${row.state}, too late to abort`;
      throw new VamsError('conflict', 'UPLOAD_CLOSED', message);
    }
    await dropParts(this.blobs, filesOf(row));
    return { upload: toUpload(row) };
  }

  async #check({
    actor,
    asset,
    area,
    files,
    skipRefused,
  }: StartUploadRequest): Promise<Map<string, string>> {
    try {
      checkPlan(files, this.blobs.minPartBytes);
      const checked = await this.catalogue.checkFiles({ asset, area, files, skipRefused });
      const refusals = Object.entries(checked.refusals);
      const denials = refusals.map(([path, reason]) => denial(actor, asset, [path], reason));
      if (denials.length > 0) await this.store.emit(...denials);
      return new Map(refusals);
    } catch (error) {
      const paths = files.map(({ path }) => path);
      if (isRefusal(error)) await this.store.emit(denial(actor, asset, paths, error.message));
      throw error;
    }
  }

  async #progress(row: Row, file: SessionFile): Promise<FileTarget> {
    const multipart = multipartOf(file);
    const stored = file.parts ?? (multipart ? await this.blobs.listParts(multipart) : []);
    return this.targets.of(row, file, settledParts(stored));
  }
}
