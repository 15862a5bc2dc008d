import type { UPLOAD_LIMITS } from '@vams/api';

const LIMITS: Pick<typeof UPLOAD_LIMITS, 'files' | 'parts'> = { files: 1000, parts: 10_000 };

/** Above S3's minimum of 5 MiB, and small enough to be cheap to send again. */
const PART_BYTES = 8 * 1024 ** 2;

/** A `Blob` or `File` is one. Outside a browser, a slice may also be a stream of chunks. */
export interface UploadSource {
  readonly size: number;
  /** Called again when a part is sent again. `end` is not included. */
  slice(start: number, end: number): Blob | AsyncIterable<Uint8Array>;
}

export interface UploadFile {
  /** Its place in the asset, such as `/parts/bolt.glb`. */
  path: string;
  source: UploadSource;
  /** In hex. The server refuses the file if what arrives has another. */
  sha256?: string;
}

export interface Part {
  start: number;
  end: number;
}

export interface PlannedFile extends UploadFile {
  parts: Part[];
}

export function splitIntoParts(size: number, partBytes = PART_BYTES): Part[] {
  const length = Math.max(partBytes, Math.ceil(size / LIMITS.parts));
  return Array.from({ length: Math.ceil(size / length) }, (_, index) => ({
    start: index * length,
    end: Math.min((index + 1) * length, size),
  }));
}

/** Groups the files, in order, into as few requests as the server's limits allow. */
export function planBatches(files: readonly UploadFile[], partBytes?: number): PlannedFile[][] {
  const batches: PlannedFile[][] = [];
  let batch: PlannedFile[] | undefined;
  let partCount = 0;
  for (const file of files) {
    const parts = splitIntoParts(file.source.size, partBytes);
    if (!batch || batch.length === LIMITS.files || partCount + parts.length > LIMITS.parts) {
      batches.push((batch = []));
      partCount = 0;
    }
    batch.push({ ...file, parts });
    partCount += parts.length;
  }
  return batches;
}
