import type * as wire from '@vams/api';
import {
  type Actor,
  type CompleteUploadResponse,
  type SentFile,
  type SentPart,
  type StartUploadRequest,
  type StartUploadResponse,
  toWord,
  type Upload,
  UploadState,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';

/** What AWS's client expects in place of the multipart ID of an empty file. */
const ZERO_BYTE = 'zero-byte';

export interface Answer<Body> {
  status: number;
  body: Body;
}

/** The documented form is a batch of one. It has no completion step for a single part. */
export function fromStartUpload(actor: Actor, body: wire.StartUpload): StartUploadRequest {
  const asset = { databaseId: body.databaseId, assetId: body.assetId };
  if (body.files) {
    const files = body.files.map(({ relativeKey, file_size, num_parts }) => ({
      path: relativeKey,
      size: file_size,
      partCount: num_parts,
    }));
    return { actor, asset, files, completeOnPut: false };
  }
  const { key: path, contentType, fileSize: size, numParts: partCount } = body;
  const files = [{ path, contentType, size, partCount }];
  return { actor, asset, files, completeOnPut: partCount === 1 };
}

export function toUploadStarted(
  body: wire.StartUpload,
  { uploadId, files }: StartUploadResponse,
  absolute: (url: string) => string,
): wire.SingleUploadStarted | wire.BatchUploadStarted {
  if (!body.files) {
    const presignedUrls = files.flatMap(({ partUrls }) => partUrls.map(absolute));
    return { uploadId, presignedUrls, s3UploadId: files[0]?.multipartId ?? ZERO_BYTE };
  }
  return {
    uploadId,
    message: 'Upload started',
    files: files.map(({ path, multipartId = ZERO_BYTE, partUrls }) => ({
      relativeKey: path,
      uploadIdS3: multipartId,
      numParts: partUrls.length,
      partUploadUrls: partUrls.map((url, at) => ({ PartNumber: at + 1, UploadUrl: absolute(url) })),
    })),
  };
}

export function fromCompleteUpload(body: wire.CompleteUpload, upload: Upload): SentFile[] {
  if (body.files) {
    return body.files.map(({ relativeKey, parts }) => ({
      path: relativeKey,
      parts: parts.map(toSentPart),
    }));
  }
  if (upload.paths.length > 1) {
    const message = `The upload has ${upload.paths.length} files, so "files" must list their parts`;
    throw new VamsError('invalid', 'INVALID_REQUEST', message);
  }
  return upload.paths.map((path) => ({ path, parts: body.parts.map(toSentPart) }));
}

/** The documents send an ETag in quotes, and AWS's client without. */
function toSentPart({ PartNumber, ETag }: { PartNumber: number; ETag: string }): SentPart {
  return { number: PartNumber, etag: ETag.replaceAll('"', '') };
}

export function toUploadStatus({ id, asset, state, error }: Upload): wire.UploadStatus {
  return { uploadId: id, ...asset, status: toWord(UploadState, state), error };
}

export function toSingleCompletion(
  response: CompleteUploadResponse,
): Answer<wire.SingleUploadCompleted> {
  const failure = failureOf(response);
  if (failure) throw new VamsError('invalid', 'UPLOAD_REFUSED', failure);
  const { upload } = response;
  const done = upload.state === UploadState.COMPLETED;
  const message = done
    ? 'Upload completed successfully'
    : `The upload is being completed; GET /uploads/${upload.id} tells when it is done`;
  return { status: done ? 200 : 202, body: { ...toUploadStatus(upload), message } };
}

/** AWS's client takes any 2xx for full success and never reads the results, so failure is 409. */
export function toBatchCompletion(
  files: { relativeKey: string; uploadIdS3?: string }[],
  response: CompleteUploadResponse,
  assetType: string,
): Answer<wire.BatchUploadCompleted> {
  const failure = failureOf(response);
  const { status, body } = failure
    ? { status: 409, body: { ...toUploadStatus(response.upload), message: failure } }
    : toSingleCompletion(response);
  const reasons = new Map(response.rejections.map(({ path, reason }) => [path, reason]));
  const otherwise = response.upload.error ?? 'another file of the upload was refused';
  const fileResults = files.map(({ relativeKey, uploadIdS3 }) => ({
    relativeKey,
    uploadIdS3,
    success: !failure,
    error: failure && (reasons.get(relativeKey) ?? otherwise),
  }));
  return {
    status,
    body: {
      ...body,
      code: failure && 'UPLOAD_REFUSED',
      assetType,
      fileResults,
      overallSuccess: !failure,
      largeFileAsynchronousHandling: status === 202,
    },
  };
}

export function failureOf({ upload, rejections }: CompleteUploadResponse): string | undefined {
  const [first] = rejections;
  if (!first) return upload.error;
  const more = rejections.length > 1 ? ` (and ${rejections.length - 1} more files)` : '';
  return `"${first.path}" cannot be completed: ${first.reason}${more}`;
}
