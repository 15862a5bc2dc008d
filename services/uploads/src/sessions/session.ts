import { Actor, fromWord, type Upload, UploadState } from '@vams/contracts';
import type { Multipart, Part } from '@vams/platform';
import type { Upload as Row } from '../generated/client.js';

/** How many blob store requests one upload makes at a time. */
export const STORE_CONCURRENCY = 16;

export type SessionFile = {
  path: string;
  contentType?: string;
  size?: number;
  partCount: number;
  blobKey: string;
  /** Absent for an empty file. */
  multipartId?: string;
  /** Set on completion, for the files that are to be published. */
  parts?: Pick<Part, 'number' | 'etag'>[];
};

export function filesOf(row: Row): SessionFile[] {
  return row.files as SessionFile[];
}

export function multipartOf({ blobKey, multipartId }: SessionFile): Multipart | undefined {
  return multipartId === undefined ? undefined : { key: blobKey, id: multipartId };
}

export function toUpload(row: Row): Upload {
  return {
    id: row.id,
    asset: { databaseId: row.databaseId, assetId: row.assetId },
    startedBy: Actor.fromJSON(row.startedBy),
    state: fromWord(UploadState, row.state),
    paths: filesOf(row).map(({ path }) => path),
    error: row.error ?? undefined,
  };
}
