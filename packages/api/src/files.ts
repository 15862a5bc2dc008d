import { z } from 'zod';
import {
  AssetId,
  AssetParams,
  DatabaseId,
  FilePath,
  Flag,
  line,
  NextToken,
  PageQuery,
  text,
  Timestamp,
} from './common.js';

const VersionId = text(1, 256);
const AssetVersionId = z.string().regex(/^\d{1,9}$/, 'must be the number of an asset version');

/** At most one may be given. */
const AssetVersionFields = {
  assetVersionId: AssetVersionId.optional(),
  assetVersionIdAlias: text(1, 64).optional(),
};

/** One of the two is required: the documents say `key`, and AWS's client `filePath`. */
export const FileName = z.object({ key: FilePath.optional(), filePath: FilePath.optional() });
export type FileName = z.infer<typeof FileName>;

/**
 * The documented fields together with those that AWS's client reads. A folder has no content
 * type, hash, ETag or version.
 */
export const FileEntry = z.object({
  key: z.string(),
  relativePath: z.string(),
  fileName: z.string(),
  size: z.int(),
  contentType: z.string().optional(),
  sha256: z.string().optional(),
  etag: z.string().optional(),
  versionId: z.string().optional(),
  lastModified: Timestamp,
  dateCreatedCurrentVersion: Timestamp,
  storageClass: z.string(),
  isFolder: z.boolean(),
  isArchived: z.boolean(),
  primaryType: z.string().optional(),
  hasPreview: z.boolean(),
  previewFile: z.string(),
  currentAssetVersionFileVersionMismatch: z.boolean().optional(),
});
export type FileEntry = z.infer<typeof FileEntry>;

export const FileListQuery = PageQuery.extend({
  prefix: text(0, 1024).optional(),
  includeArchived: Flag.optional(),
  basic: Flag.optional(),
  ...AssetVersionFields,
});
export type FileListQuery = z.infer<typeof FileListQuery>;

/** `items` repeats `files`, for AWS's client. */
export const FileList = z.object({
  files: z.array(FileEntry),
  items: z.array(FileEntry),
  NextToken,
});
export type FileList = z.infer<typeof FileList>;

export const FileInfoQuery = FileName.extend({ includeVersions: Flag.optional() });
export type FileInfoQuery = z.infer<typeof FileInfoQuery>;

export const FileHistoryEntry = z.object({
  versionId: z.string(),
  lastModified: Timestamp,
  createdBy: z.string(),
  size: z.int(),
  sha256: z.string(),
  etag: z.string(),
  isLatest: z.boolean(),
  isArchived: z.boolean(),
  assetVersionIds: z.array(z.object({ id: z.string(), label: z.string() })),
});
export type FileHistoryEntry = z.infer<typeof FileHistoryEntry>;

export const FileInfo = FileEntry.extend({ versions: z.array(FileHistoryEntry).optional() });
export type FileInfo = z.infer<typeof FileInfo>;

export const StreamParams = AssetParams.extend({ '*': FilePath });
export type StreamParams = z.infer<typeof StreamParams>;

/** `v` is short for `versionId`, and `avid` for `assetVersionId`. */
export const StreamQuery = z.object({
  v: VersionId.optional(),
  versionId: VersionId.optional(),
  avid: AssetVersionId.optional(),
  ...AssetVersionFields,
});
export type StreamQuery = z.infer<typeof StreamQuery>;

export const DownloadRequest = z.object({
  downloadType: z.enum(['assetFile', 'assetPreview']).optional(),
  key: FilePath.optional(),
  versionId: VersionId.optional(),
  ...AssetVersionFields,
});
export type DownloadRequest = z.infer<typeof DownloadRequest>;

export const DownloadLink = z.object({
  message: z.string(),
  downloadUrl: z.string(),
  expiresIn: z.int(),
  downloadType: z.enum(['assetFile', 'assetPreview']),
  key: z.string(),
  versionId: z.string(),
  size: z.int(),
  sha256: z.string(),
});
export type DownloadLink = z.infer<typeof DownloadLink>;

export const MoveFile = z.object({ sourcePath: FilePath, destinationPath: FilePath });
export type MoveFile = z.infer<typeof MoveFile>;

export const CopyFile = MoveFile.extend({
  destinationAssetId: AssetId.optional(),
  destinationDatabaseId: DatabaseId.optional(),
});
export type CopyFile = z.infer<typeof CopyFile>;

/** A file, or with `isPrefix` a folder and all that it holds. */
export const FileTarget = FileName.extend({ isPrefix: Flag.optional() });
export type FileTarget = z.infer<typeof FileTarget>;

/** A path in the body must be confirmed; one in the query need not. */
export const DeleteFile = FileTarget.extend({ confirmPermanentDelete: z.boolean().optional() });
export type DeleteFile = z.infer<typeof DeleteFile>;

const FolderPath = FilePath.regex(/\/$/, 'must end with a slash');

/** One of the two is required. Only with `folderPath` is a folder that exists refused. */
export const CreateFolder = z.object({
  folderPath: FolderPath.optional(),
  relativeKey: FolderPath.optional(),
});
export type CreateFolder = z.infer<typeof CreateFolder>;

export const RevertFileParams = AssetParams.extend({ versionId: VersionId });
export type RevertFileParams = z.infer<typeof RevertFileParams>;

/** An empty type clears it, and `other` stands for `primaryTypeOther`. */
export const SetPrimaryFile = FileName.extend({
  primaryType: line(0, 64),
  primaryTypeOther: line(1, 30).optional(),
});
export type SetPrimaryFile = z.infer<typeof SetPrimaryFile>;

const Done = z.object({ success: z.literal(true), message: z.string() });
const OneFileChanged = Done.extend({ key: z.string(), filePath: z.string() });

/** `affectedFiles` stops at 1,000 paths. */
export const FilesChanged = Done.extend({
  affectedFiles: z.array(z.string()),
  affectedCount: z.int(),
});
export type FilesChanged = z.infer<typeof FilesChanged>;

export const FilesTransferred = FilesChanged.extend({
  sourcePath: z.string(),
  destinationPath: z.string(),
});
export type FilesTransferred = z.infer<typeof FilesTransferred>;

export const FolderCreated = Done.extend({ folderPath: z.string(), relativeKey: z.string() });
export type FolderCreated = z.infer<typeof FolderCreated>;

export const FileReverted = OneFileChanged.extend({
  revertedFromVersionId: z.string(),
  newVersionId: z.string(),
});
export type FileReverted = z.infer<typeof FileReverted>;

export const PrimaryFileSet = OneFileChanged.extend({ primaryType: z.string() });
export type PrimaryFileSet = z.infer<typeof PrimaryFileSet>;

export const AssetPreviewDeleted = Done.extend({ assetId: z.string() });
export type AssetPreviewDeleted = z.infer<typeof AssetPreviewDeleted>;

export const AuxiliaryFilesDeleted = Done.extend({ filePath: z.string(), deletedCount: z.int() });
export type AuxiliaryFilesDeleted = z.infer<typeof AuxiliaryFilesDeleted>;
