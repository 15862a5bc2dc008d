import { z } from 'zod';
import { AssetParams, FilePath, NextToken, PageQuery, text, Timestamp } from './common.js';

/** The documented fields together with those that AWS's client reads. */
export const FileEntry = z.object({
  key: z.string(),
  relativePath: z.string(),
  fileName: z.string(),
  size: z.int(),
  contentType: z.string(),
  sha256: z.string(),
  etag: z.string(),
  versionId: z.string(),
  lastModified: Timestamp,
  dateCreatedCurrentVersion: Timestamp,
  storageClass: z.string(),
  isFolder: z.boolean(),
  isArchived: z.boolean(),
  hasPreview: z.boolean(),
  previewFile: z.string(),
});
export type FileEntry = z.infer<typeof FileEntry>;

export const FileListQuery = PageQuery.extend({ prefix: text(0, 1024).optional() });
export type FileListQuery = z.infer<typeof FileListQuery>;

/** `items` repeats `files`, for AWS's client. */
export const FileList = z.object({
  files: z.array(FileEntry),
  items: z.array(FileEntry),
  NextToken,
});
export type FileList = z.infer<typeof FileList>;

export const StreamParams = AssetParams.extend({ '*': FilePath });
export type StreamParams = z.infer<typeof StreamParams>;

export const StreamQuery = z.object({
  v: text(1, 256).optional(),
  versionId: text(1, 256).optional(),
});
export type StreamQuery = z.infer<typeof StreamQuery>;
