import type { AssetParams, JobParams } from '@vams/sdk';

/** Addresses within the application, for the router. */
export function databaseAddress(databaseId: string): string {
  return `/databases/${encodeURIComponent(databaseId)}`;
}

export function assetAddress(
  { databaseId, assetId }: AssetParams,
  query: { file?: string; viewer?: string; tab?: string } = {},
): string {
  const search = String(new URLSearchParams(query));
  return `${databaseAddress(databaseId)}/assets/${encodeURIComponent(assetId)}${search && `?${search}`}`;
}

export function jobAddress({ databaseId, jobId }: JobParams): string {
  return `${databaseAddress(databaseId)}/jobs/${jobId}`;
}
