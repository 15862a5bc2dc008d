import type { AssetParams, BatchUploadCompleted, CompleteBatchUpload } from '@vams/api';
import pLimit, { type LimitFunction } from 'p-limit';
import type { z } from 'zod';
import { VamsError } from '../errors.js';
import type { Http } from '../http.js';
import { Uploads } from '../resources/uploads.js';
import { planBatches, type PlannedFile, type UploadFile } from './plan.js';
import { putPart } from './put-part.js';

export interface UploadOptions {
  /** How many parts are sent at once. The default is 10. */
  concurrency?: number;
  /** How often a part is sent again. The default is the client's `retries`. */
  retries?: number;
  /** Leaves out a file that cannot be sent, instead of stopping. */
  skipFailed?: boolean;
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

/** One call of `VamsClient.uploadFiles`. */
export class Upload {
  readonly #uploads: Uploads;
  readonly #limit: LimitFunction;
  readonly #progress: UploadProgress;

  constructor(
    private readonly http: Http,
    private readonly asset: AssetParams,
    private readonly files: readonly UploadFile[],
    private readonly options: UploadOptions,
  ) {
    this.#uploads = new Uploads(http);
    this.#limit = pLimit(options.concurrency ?? 10);
    const totalBytes = files.reduce((sum, { source }) => sum + source.size, 0);
    this.#progress = { sentBytes: 0, totalBytes, publishedFiles: 0 };
  }

  async run(): Promise<UploadedBatch[]> {
    assertDistinct(this.files);
    this.#advance('sentBytes', 0);
    const batches = [];
    for (const files of planBatches(this.files)) batches.push(await this.#uploadBatch(files));
    return batches;
  }

  async #uploadBatch(files: PlannedFile[]): Promise<UploadedBatch> {
    const { uploadId, files: targets } = await this.#uploads.start({
      databaseId: this.asset.databaseId,
      assetId: this.asset.assetId,
      files: files.map(({ path, source, parts }) => ({
        relativeKey: path,
        file_size: source.size,
        num_parts: parts.length,
      })),
    });

    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, this.http.signal ?? []].flat());
    const skipped: UploadedBatch['skipped'] = [];
    const outcomes = await Promise.all(
      files.map(async (file, index) => {
        const { relativeKey, uploadIdS3, partUploadUrls } = targets[index]!;
        const urls = partUploadUrls.map(({ UploadUrl }) => UploadUrl);
        try {
          return [{ relativeKey, uploadIdS3, parts: await this.#sendParts(file, urls, signal) }];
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
    this.#advance('publishedFiles', sent.length);
    return { published: sent.map(({ relativeKey }) => relativeKey), skipped, completion };
  }

  async #sendParts(
    { source, parts }: PlannedFile,
    urls: string[],
    batchSignal: AbortSignal,
  ): Promise<SentFile['parts']> {
    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, batchSignal]);
    const retries = this.options.retries ?? this.http.retries;
    try {
      return await this.#limit.map(parts, async (part, index) => {
        signal.throwIfAborted();
        const ETag = await putPart(urls[index]!, source, part, { retries, signal });
        this.#advance('sentBytes', part.end - part.start);
        return { PartNumber: index + 1, ETag };
      });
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
