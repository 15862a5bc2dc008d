import type { AssetParams, JobParams } from '@vams/sdk';
import { renewStreamCookie } from './session.ts';

/** An address for an `img`, a `video`, a link or `fetch`. Its siblings lie beside it. */
export async function fileUrl(
  { databaseId, assetId }: AssetParams,
  path: string,
  { versionId, assetVersionId }: { versionId?: string; assetVersionId?: string } = {},
): Promise<string> {
  const url = await streamUrl([
    databaseId,
    'assets',
    assetId,
    'download',
    'stream',
    ...path.split('/').filter(Boolean),
  ]);
  if (versionId) url.searchParams.set('v', versionId);
  else if (assetVersionId) url.searchParams.set('avid', assetVersionId);
  return url.href;
}

export async function assetPreviewUrl({ databaseId, assetId }: AssetParams): Promise<string> {
  return (await streamUrl([databaseId, 'assets', assetId, 'download', 'preview'])).href;
}

export async function jobOutputUrl(
  { databaseId, jobId }: JobParams,
  name: string,
): Promise<string> {
  return (await streamUrl([databaseId, 'jobs', jobId, 'outputs', name])).href;
}

/** Leaves the bytes to the browser, so that a file of any size can be saved. */
export function saveUrl(url: string, name: string): void {
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
}

async function streamUrl(segments: string[]): Promise<URL> {
  await renewStreamCookie();
  return new URL(`/database/${segments.map(encodeURIComponent).join('/')}`, location.origin);
}
