import type {
  BatchUploadCompleted,
  BatchUploadStarted,
  CompleteBatchUpload,
  StartBatchUpload,
  UploadParts,
  UploadStatus,
} from '@vams/api';
import type { z } from 'zod';
import { segment } from '../paths.js';
import { poll } from '../poll.js';
import { Resource } from './resource.js';

/** The steps of an upload. `VamsClient.uploadFiles` takes them all. */
export class Uploads extends Resource {
  start(body: z.input<typeof StartBatchUpload>): Promise<BatchUploadStarted> {
    return this.http.json('POST', '/uploads', { body });
  }

  /** A large upload comes back as `completing`, and `wait` gives its outcome. */
  async complete(
    uploadId: string,
    body: z.input<typeof CompleteBatchUpload>,
  ): Promise<BatchUploadCompleted> {
    const path = `/uploads/${segment(uploadId)}/complete`;
    return this.http.json('POST', path, { body, idempotent: true });
  }

  async get(uploadId: string): Promise<UploadStatus> {
    return this.http.json('GET', `/uploads/${segment(uploadId)}`);
  }

  /** The parts that have arrived, and fresh URLs for the rest. */
  async parts(uploadId: string): Promise<UploadParts> {
    return this.http.json('GET', `/uploads/${segment(uploadId)}/parts`);
  }

  async abort(uploadId: string): Promise<UploadStatus> {
    return this.http.json('DELETE', `/uploads/${segment(uploadId)}`);
  }

  wait(uploadId: string): Promise<UploadStatus> {
    const isFinal = ({ status }: UploadStatus): boolean => status !== 'completing';
    return poll(() => this.get(uploadId), isFinal, this.http.signal);
  }
}
