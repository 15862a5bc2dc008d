import { z } from 'zod';
import { AssetParams, FilePath, line } from './common.js';

export const UPLOAD_LIMITS = {
  files: 1000,
  parts: 10_000,
  partBytes: 5 * 1024 ** 3,
} as const;

const PartCount = z.int().max(UPLOAD_LIMITS.parts);
const Size = z.int().min(0);
const Sha256 = z
  .string()
  .regex(/^[\da-fA-F]{64}$/, 'must be 64 hex digits')
  .toLowerCase();
/** With the file's size, this decides the number of parts. */
const PartSize = z.int().min(1).max(UPLOAD_LIMITS.partBytes);
const Parts = z
  .array(z.object({ PartNumber: PartCount.min(1), ETag: line(1, 256) }))
  .max(UPLOAD_LIMITS.parts);

export const ViaGateway = z
  .boolean()
  .optional()
  .describe('Parts go to this server and not to a bucket, at URLs that are relative to it');

/** The documented form: one file. With one part, its PUT also completes the upload. */
export const StartSingleUpload = AssetParams.extend({
  key: FilePath,
  contentType: z
    .string()
    .max(256)
    .regex(/^[\w.+-]+\/[\w.+-]+( *;[ -~]*)?$/, 'must be a media type, such as model/gltf-binary')
    .optional(),
  fileSize: Size.optional(),
  numParts: PartCount.min(1).optional(),
  partSize: PartSize.optional(),
  sha256: Sha256.optional(),
  files: z.never().optional(),
});

/** The form of AWS's client: many files. An empty one has no parts. */
export const StartBatchUpload = AssetParams.extend({
  uploadType: z.enum(['assetFile', 'assetPreview', 'auxiliary']).default('assetFile'),
  partSize: PartSize.optional(),
  viaGateway: ViaGateway,
  skipRefused: z.boolean().optional().describe('Leaves out refused files, and takes the others'),
  files: z
    .array(
      z.object({
        relativeKey: FilePath,
        file_size: Size.optional(),
        num_parts: PartCount.min(0).optional(),
        sha256: Sha256.optional(),
      }),
    )
    .min(1)
    .max(UPLOAD_LIMITS.files),
});

export const StartUpload = z.union([StartSingleUpload, StartBatchUpload]);
export type StartUpload = z.infer<typeof StartUpload>;

export const SingleUploadStarted = z.object({
  uploadId: z.string(),
  presignedUrls: z.array(z.url()),
  s3UploadId: z.string(),
});
export type SingleUploadStarted = z.infer<typeof SingleUploadStarted>;

const FileTarget = z.object({
  relativeKey: z.string(),
  uploadIdS3: z.string(),
  numParts: z.int(),
  /** Of the parts that have not arrived. */
  partUploadUrls: z.array(z.object({ PartNumber: z.int(), UploadUrl: z.string() })),
  receivedParts: z.array(z.object({ PartNumber: z.int(), ETag: z.string(), Size: z.int() })),
  /** With `skipRefused`, why the file is left out. */
  refusal: z.string().optional(),
});

export const BatchUploadStarted = z.object({
  uploadId: z.string(),
  message: z.string(),
  files: z.array(FileTarget),
});
export type BatchUploadStarted = z.infer<typeof BatchUploadStarted>;

export const UploadStarted = z.union([SingleUploadStarted, BatchUploadStarted]);
export type UploadStarted = z.infer<typeof UploadStarted>;

export const UploadParams = z.object({ uploadId: line(1, 256) });
export type UploadParams = z.infer<typeof UploadParams>;

export const CompleteSingleUpload = z.object({
  parts: Parts.default([]),
  sha256: Sha256.optional(),
  files: z.never().optional(),
});

export const CompleteBatchUpload = z.object({
  files: z
    .array(
      z.object({
        relativeKey: FilePath,
        uploadIdS3: z.string().optional(),
        parts: Parts,
        sha256: Sha256.optional(),
      }),
    )
    .min(1)
    .max(UPLOAD_LIMITS.files),
});

export const CompleteUpload = z.union([CompleteSingleUpload, CompleteBatchUpload]);
export type CompleteUpload = z.infer<typeof CompleteUpload>;

export const UploadStatus = z.object({
  uploadId: z.string(),
  databaseId: z.string(),
  assetId: z.string(),
  status: z.enum(['open', 'completing', 'completed', 'failed', 'aborted']),
  error: z.string().optional(),
});
export type UploadStatus = z.infer<typeof UploadStatus>;

export const UploadParts = UploadStatus.extend({ files: z.array(FileTarget) });
export type UploadParts = z.infer<typeof UploadParts>;

/** Comes with 202 while the status is still `completing`. */
export const SingleUploadCompleted = UploadStatus.extend({ message: z.string() });
export type SingleUploadCompleted = z.infer<typeof SingleUploadCompleted>;

/**
 * Comes with 409, and a `code`, when a file was refused; then no file was published.
 * With `skipRefused` it comes with 200, and `fileResults` says which were.
 */
export const BatchUploadCompleted = SingleUploadCompleted.extend({
  code: z.string().optional(),
  assetType: z.string(),
  overallSuccess: z.boolean(),
  largeFileAsynchronousHandling: z.boolean(),
  fileResults: z.array(
    z.object({
      relativeKey: z.string(),
      uploadIdS3: z.string().optional(),
      success: z.boolean(),
      error: z.string().optional(),
    }),
  ),
});
export type BatchUploadCompleted = z.infer<typeof BatchUploadCompleted>;

export const UploadCompleted = z.union([BatchUploadCompleted, SingleUploadCompleted]);
export type UploadCompleted = z.infer<typeof UploadCompleted>;

export const SignedQuery = z.object({ token: z.string() });
export type SignedQuery = z.infer<typeof SignedQuery>;
