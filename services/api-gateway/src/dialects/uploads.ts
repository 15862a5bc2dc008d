import { UPLOAD_LIMITS } from '@vams/api';
import type * as wire from '@vams/api';
import {
  type Actor,
  type CompleteUploadResponse,
  FileArea,
  type FileTarget,
  type ListPartsResponse,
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

const AREAS = {
  assetFile: FileArea.CONTENT,
  assetPreview: FileArea.ASSET_PREVIEW,
  auxiliary: FileArea.AUXILIARY,
};

type Absolute = (url: string) => string;

/** The documented form is a batch of one. It has no completion step for a single part. */
export function fromStartUpload(actor: Actor, body: wire.StartUpload): StartUploadRequest {
  const asset = { databaseId: body.databaseId, assetId: body.assetId };
  if (body.files) {
    const files = body.files.map(({ relativeKey: path, file_size: size, num_parts, sha256 }) => ({
      path,
      size,
      sha256,
      partCount: partCountOf(path, size, num_parts, body.partSize) ?? 1,
    }));
    const { uploadType, viaGateway, skipRefused } = body;
    return {
      actor,
      asset,
      files,
      area: AREAS[uploadType],
      completeOnPut: false,
      viaGateway,
      skipRefused,
    };
  }
  const { key: path, contentType, fileSize: size, sha256 } = body;
  const partCount = partCountOf(path, size, body.numParts, body.partSize) || 1;
  const files = [{ path, contentType, size, sha256, partCount }];
  return { actor, asset, files, area: FileArea.CONTENT, completeOnPut: partCount === 1 };
}

function partCountOf(
  path: string,
  size?: number,
  given?: number,
  partSize?: number,
): number | undefined {
  if (partSize === undefined) return given;
  const refusal = (fault: string): VamsError =>
    new VamsError(
      'invalid',
      'INVALID_PART_SIZE',
      `With a partSize of ${partSize}, "${path}" ${fault}`,
    );
  if (size === undefined) throw refusal('needs its size to be given');
  const count = Math.ceil(size / partSize);
  if (count > UPLOAD_LIMITS.parts)
    throw refusal(`has ${count} parts; the limit is ${UPLOAD_LIMITS.parts}`);
  if (given !== undefined && given !== count) throw refusal(`has ${count} parts, not ${given}`);
  return count;
}

export function toUploadStarted(
  body: wire.StartUpload,
  { uploadId, files }: StartUploadResponse,
  absolute: Absolute,
): wire.UploadStarted {
  if (body.files) {
    const targets = files.map((file) => toFileTarget(file, absolute));
    return { uploadId, message: 'Upload started', files: targets };
  }
  const presignedUrls = files.flatMap(({ missing }) => missing.map(({ url }) => absolute(url)));
  return { uploadId, presignedUrls, s3UploadId: files[0]?.multipartId ?? ZERO_BYTE };
}

export function toUploadParts(
  { upload, files }: ListPartsResponse,
  absolute: Absolute,
): wire.UploadParts {
  return { ...toUploadStatus(upload), files: files.map((file) => toFileTarget(file, absolute)) };
}

function toFileTarget(file: FileTarget, absolute: Absolute): wire.UploadParts['files'][number] {
  return {
    relativeKey: file.path,
    uploadIdS3: file.multipartId ?? ZERO_BYTE,
    numParts: file.partCount,
    partUploadUrls: file.missing.map(({ number, url }) => ({
      PartNumber: number,
      UploadUrl: absolute(url),
    })),
    receivedParts: file.received.map(({ number, etag, size }) => ({
      PartNumber: number,
      ETag: etag,
      Size: size,
    })),
    refusal: file.refusal,
  };
}

export function fromCompleteUpload(body: wire.CompleteUpload, upload: Upload): SentFile[] {
  if (body.files) {
    return body.files.map(({ relativeKey, parts, sha256 }) => ({
      path: relativeKey,
      sha256,
      parts: parts.map(toSentPart),
    }));
  }
  if (upload.paths.length > 1) {
    const message = `The upload has ${upload.paths.length} files, so "files" must list their parts`;
    throw new VamsError('invalid', 'INVALID_REQUEST', message);
  }
  return upload.paths.map((path) => ({
    path,
    sha256: body.sha256,
    parts: body.parts.map(toSentPart),
  }));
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
  const reasons = new Map(
    [...response.rejections, ...response.skipped].map(({ path, reason }) => [path, reason]),
  );
  const otherwise = response.upload.error ?? 'another file of the upload was refused';
  const fileResults = files.map(({ relativeKey, uploadIdS3 }) => ({
    relativeKey,
    uploadIdS3,
    success: !failure && !reasons.has(relativeKey),
    error: reasons.get(relativeKey) ?? (failure && otherwise),
  }));
  return {
    status,
    body: {
      ...body,
      code: failure && 'UPLOAD_REFUSED',
      assetType,
      fileResults,
      overallSuccess: fileResults.every(({ success }) => success),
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
