import type {
  AssetParams,
  BatchUploadCompleted,
  CompleteBatchUpload,
  StartBatchUpload,
  UploadParts,
} from '@vams/api';
import pLimit, { type LimitFunction } from 'p-limit';
import type { z } from 'zod';
import { VamsApiError, VamsError } from '../errors.js';
import type { Http } from '../http.js';
import { Uploads } from '../resources/uploads.js';
import { planBatches, type PlannedFile, type UploadFile } from './plan.js';
import { partUrl, putPart } from './put-part.js';

export interface UploadOptions {
  /** How many parts are sent at once. The default is 10. */
  concurrency?: number;
  /** How often a part is sent again. The default is the client's `retries`. */
  retries?: number;
  /** Leaves out a file that cannot be sent, instead of stopping. */
  skipFailed?: boolean;
  /** Leaves out a file that the server refuses for its name or content, instead of stopping. */
  skipRefused?: boolean;
  /** Sends the parts to the server itself, for a client that cannot reach its bucket. */
  viaGateway?: boolean;
  /** Bytes in a part: 8 MiB by default, and more if a file would have over 10,000 parts. */
  partSize?: number;
  uploadType?: z.input<typeof StartBatchUpload>['uploadType'];
  /** What `onStart` last gave, in an interrupted call for the very same files and options. */
  resume?: readonly string[];
  /** Gets the IDs of the uploads so far, before any part of the latest is sent. */
  onStart?: (uploadIds: string[]) => void;
  onProgress?: (progress: UploadProgress) => void;
}

export interface UploadProgress {
  sentBytes: number;
  totalBytes: number;
  /** These stay in the asset even if the upload fails later. */
  publishedFiles: number;
}

/** Files that were published together. */
export interface UploadedBatch {
  published: string[];
  skipped: { path: string; error: unknown }[];
  /** Absent if every file was skipped. */
  completion?: BatchUploadCompleted;
}

type SentFile = z.input<typeof CompleteBatchUpload>['files'][number];
type Session = Pick<UploadParts, 'uploadId' | 'files'>;

/** One call of `VamsClient.uploadFiles`. */
export class Upload {
  readonly #uploads: Uploads;
  readonly #limit: LimitFunction;
  readonly #progress: UploadProgress;
  readonly #uploadIds: string[];

  constructor(
    private readonly http: Http,
    private readonly asset: AssetParams,
    private readonly files: readonly UploadFile[],
    private readonly options: UploadOptions,
  ) {
    this.#uploads = new Uploads(http);
    this.#uploadIds = [...(options.resume ?? [])];
    this.#limit = pLimit(options.concurrency ?? 10);
    const totalBytes = files.reduce((sum, { source }) => sum + source.size, 0);
    this.#progress = { sentBytes: 0, totalBytes, publishedFiles: 0 };
  }

  async run(): Promise<UploadedBatch[]> {
    assertDistinct(this.files);
    this.#advance('sentBytes', 0);
    const batches = [];
    for (const [index, files] of planBatches(this.files, this.options.partSize).entries()) {
      const session = (await this.#resume(index, files)) ?? (await this.#start(files));
      this.#uploadIds[index] = session.uploadId;
      this.options.onStart?.([...this.#uploadIds]);
      batches.push(await this.#uploadBatch(files, session));
    }
    return batches;
  }

  #start(files: PlannedFile[]): Promise<Session> {
    return this.#uploads.start({
      databaseId: this.asset.databaseId,
      assetId: this.asset.assetId,
      uploadType: this.options.uploadType,
      viaGateway: this.options.viaGateway,
      skipRefused: this.options.skipRefused,
      files: files.map(({ path, source, parts, sha256 }) => ({
        relativeKey: path,
        file_size: source.size,
        num_parts: parts.length,
        sha256,
      })),
    });
  }

  /** Nothing if the earlier upload has expired or failed, or does not hold these very files. */
  async #resume(index: number, files: PlannedFile[]): Promise<Session | undefined> {
    const uploadId = this.#uploadIds[index];
    if (uploadId === undefined) return undefined;
    const session = await this.#uploads.parts(uploadId).catch((error: unknown) => {
      if (error instanceof VamsApiError && [403, 404].includes(error.status)) return undefined;
      throw error;
    });
    const fits = files.every(({ path, parts }, at) => {
      const target = session?.files[at];
      return target?.relativeKey === path && target.numParts === parts.length;
    });
    return fits ? session : undefined;
  }

  async #uploadBatch(
    files: PlannedFile[],
    { uploadId, files: targets }: Session,
  ): Promise<UploadedBatch> {
    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, this.http.signal ?? []].flat());
    const skipped: UploadedBatch['skipped'] = [];
    const outcomes = await Promise.all(
      files.map(async (file, index) => {
        const target = targets[index]!;
        const { relativeKey, uploadIdS3, refusal } = target;
        if (refusal) {
          skipped.push(refused(file.path, refusal));
          this.#advance('sentBytes', file.source.size);
          return [];
        }
        try {
          return [{ relativeKey, uploadIdS3, parts: await this.#sendParts(file, target, signal) }];
        } catch (error) {
          if (this.options.skipFailed) skipped.push({ path: file.path, error });
          else stop.abort(error);
          return [];
        }
      }),
    );
    signal.throwIfAborted();

    const sent = outcomes.flat();
    const completion = sent.length > 0 ? await this.#complete(uploadId, sent) : undefined;
    const published = new Set(sent.map(({ relativeKey }) => relativeKey));
    for (const { relativeKey, error } of completion?.fileResults ?? []) {
      if (error && published.delete(relativeKey)) skipped.push(refused(relativeKey, error));
    }
    this.#advance('publishedFiles', published.size);
    return { published: [...published], skipped, completion };
  }

  async #sendParts(
    { source, parts }: PlannedFile,
    { partUploadUrls, receivedParts }: Session['files'][number],
    batchSignal: AbortSignal,
  ): Promise<SentFile['parts']> {
    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, batchSignal]);
    const retries = this.options.retries ?? this.http.retries;
    for (const { Size } of receivedParts) this.#advance('sentBytes', Size);
    try {
      const sent = await this.#limit.map(partUploadUrls, async ({ PartNumber, UploadUrl }) => {
        signal.throwIfAborted();
        const part = parts[PartNumber - 1]!;
        const ETag = await putPart(partUrl(this.http, UploadUrl), source, part, {
          retries,
          signal,
        });
        this.#advance('sentBytes', part.end - part.start);
        return { PartNumber, ETag };
      });
      return [...receivedParts.map(({ PartNumber, ETag }) => ({ PartNumber, ETag })), ...sent];
    } catch (error) {
      stop.abort(error);
      throw error;
    }
  }

  async #complete(uploadId: string, files: SentFile[]): Promise<BatchUploadCompleted> {
    const completion = await this.#uploads.complete(uploadId, { files });
    if (completion.status !== 'completing') return completion;
    const { status, error = `it is ${status}` } = await this.#uploads.wait(uploadId);
    // Asked again, the server answers with the final report.
    if (status === 'completed') return this.#uploads.complete(uploadId, { files });
    throw new VamsError('UPLOAD_FAILED', `Upload ${uploadId} was not completed: ${error}`);
  }

  #advance(count: keyof UploadProgress, amount: number): void {
    this.#progress[count] += amount;
    this.options.onProgress?.({ ...this.#progress });
  }
}

function refused(path: string, reason: string): UploadedBatch['skipped'][number] {
  return { path, error: new VamsError('FILE_REFUSED', reason) };
}

/** The server sees one batch at a time, and would take a later twin for a new version. */
function assertDistinct(files: readonly UploadFile[]): void {
  const seen = new Set<string>();
  for (const { path } of files) {
    const key = path.normalize('NFC').replace(/^\//, '');
    if (seen.has(key)) {
      throw new VamsError('INVALID_ARGUMENT', `Two files would both be stored as "${path}"`);
    }
    seen.add(key);
  }
}
