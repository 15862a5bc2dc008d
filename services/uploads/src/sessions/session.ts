import { Actor, fromWord, type Upload, UploadState } from '@vams/contracts';
import {
  type BlobStore,
  isUuid,
  type Multipart,
  type Part,
  type Store,
  VamsError,
} from '@vams/platform';
import pLimit from 'p-limit';
import type { PrismaClient, Upload as Row } from '../generated/client.js';

/** How many blob store requests one upload makes at a time. */
export const STORE_CONCURRENCY = 16;

export type SessionFile = {
  path: string;
  contentType?: string;
  size?: number;
  sha256?: string;
  partCount: number;
  blobKey: string;
  /** Absent for an empty file. */
  multipartId?: string;
  /** Set on completion, for the files that are to be published. */
  parts?: { number: number; etag: string; size: number }[];
  /** Why it is left out, in an upload that skips refused files. */
  refusal?: string;
};

export async function findSession(store: Store<PrismaClient>, id: string): Promise<Row> {
  const row = isUuid(id) && (await store.prisma.upload.findUnique({ where: { id } }));
  if (row) return row;
  throw new VamsError('notFound', 'UPLOAD_NOT_FOUND', `The upload "${id}" does not exist`);
}

export function filesOf(row: Row): SessionFile[] {
  return row.files as SessionFile[];
}

export function multipartOf({ blobKey, multipartId }: SessionFile): Multipart | undefined {
  return multipartId === undefined ? undefined : { key: blobKey, id: multipartId };
}

/** A store that lists two contents for a part does not say which came last, so it is sent anew. */
export function settledParts<Stored extends Part>(stored: Stored[]): Stored[] {
  return [...Map.groupBy(stored, ({ number }) => number).values()]
    .filter((sendings) => new Set(sendings.map(({ etag }) => etag)).size === 1)
    .flatMap((sendings) => sendings.slice(0, 1));
}

export async function dropParts(blobs: BlobStore, files: SessionFile[]): Promise<void> {
  const multiparts = files.flatMap((file) => multipartOf(file) ?? []);
  await pLimit(STORE_CONCURRENCY).map(multiparts, (multipart) => blobs.abortMultipart(multipart));
}

export function toUpload(row: Row): Upload {
  return {
    id: row.id,
    asset: { databaseId: row.databaseId, assetId: row.assetId },
    startedBy: Actor.fromJSON(row.startedBy),
    state: fromWord(UploadState, row.state),
    paths: filesOf(row).map(({ path }) => path),
    error: row.error ?? undefined,
    viaGateway: row.viaGateway,
  };
}
