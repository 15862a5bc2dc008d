import type { Bucket, Operation, PageQuery } from '@vams/api';
import type { PageRequest } from '@vams/contracts';

/** AWS's client reads one page unless told otherwise, so pages are large. */
const DEFAULT_PAGE_SIZE = 3000;
const MAX_PAGE_SIZE = 10_000;

/** AWS's API has a bucket for each database. We have one store, which it shows as this. */
export const BUCKET: Bucket = {
  bucketId: '00000000-0000-4000-8000-000000000001',
  bucketName: 'vams',
  baseAssetsPrefix: '/',
};

export function toPageRequest(query: PageQuery, defaultSize = DEFAULT_PAGE_SIZE): PageRequest {
  const { maxItems, pageSize = maxItems ?? defaultSize, startingToken } = query;
  const size = Math.min(pageSize, maxItems ?? Infinity, MAX_PAGE_SIZE);
  return { size, token: startingToken || undefined };
}

export function operation(name: string, message: string): Operation {
  return { success: true, message, operation: name, timestamp: new Date().toISOString() };
}

export const DOWNLOAD_URL_SECONDS = 24 * 3600;
