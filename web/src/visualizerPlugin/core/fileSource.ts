import { type AssetParams, VamsApiError, VamsConnectionError } from '@vams/sdk';
import { api } from '../../api/session.ts';
import { fileUrl } from '../../api/streams.ts';
import { closestPath, resolvePath } from './paths.ts';
import type { FileSource, ReadOptions, ViewerFile } from './types.ts';

export async function openFileSource(
  asset: AssetParams,
  files: ViewerFile[],
  assetVersionId?: string,
): Promise<FileSource> {
  const root = await fileUrl(asset, '');
  const auxiliaryRoot = root.replace(/download\/stream$/, 'auxiliaryPreviewAssets/stream');
  const outside = files.every((file) => file.url);
  let paths: Promise<string[]> | undefined;

  function url(path: string): string {
    const file = files.find(({ key }) => key === path);
    if (file?.url) return file.url;
    const address = new URL(root + encodePath(path));
    if (file?.versionId) address.searchParams.set('v', file.versionId);
    else if (assetVersionId) address.searchParams.set('avid', assetVersionId);
    return address.href;
  }

  async function listPaths(): Promise<string[]> {
    if (outside) return files.map(({ key }) => key);
    const entries = await Array.fromAsync(api.files.all(asset, { assetVersionId, basic: true }));
    return entries.filter(({ isFolder }) => !isFolder).map(({ relativePath }) => relativePath);
  }

  const list = (): Promise<string[]> => (paths ??= listPaths());

  return {
    url,
    list,
    auxiliaryUrl: (path) => auxiliaryRoot + encodePath(path),
    read: (path, options) => readUrl(url(path), options),
    async size(path, signal) {
      const head = await fetch(url(path), { method: 'HEAD', signal });
      // The answer to a HEAD has no message.
      if (!head.ok) return (await readUrl(url(path), { signal })).length;
      return Number(head.headers.get('content-length'));
    },
    async locate(from, reference) {
      const exact = resolvePath(from, reference);
      // Most references are right, and an asset may have very many files to list.
      if (!paths && !outside && (await fetch(url(exact), { method: 'HEAD' })).ok) return exact;
      return closestPath(await list(), from, reference);
    },
  };
}

function encodePath(path: string): string {
  return resolvePath('/', path).split('/').map(encodeURIComponent).join('/');
}

export async function readUrl(
  url: string,
  { signal, range, onProgress }: ReadOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const headers = range && { range: `bytes=${range.start}-${range.end ?? ''}` };
  const unreachable = (cause: unknown): never => {
    throw signal?.aborted ? cause : new VamsConnectionError(url, cause);
  };
  const response = await fetch(url, { signal, headers }).catch(unreachable);
  if (response.status === 416) return new Uint8Array();
  if (!response.ok) {
    const { code = 'UNKNOWN', message = `The server answered ${response.status}` } = (await response
      .json()
      .catch(() => ({}))) as { code?: string; message?: string };
    throw new VamsApiError(response.status, code, message);
  }
  const total = Number(response.headers.get('content-length'));
  let loaded = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      loaded += chunk.length;
      onProgress?.(total > 0 ? loaded / total : undefined);
      controller.enqueue(chunk);
    },
  });
  const counted = onProgress ? new Response(response.body?.pipeThrough(counter)) : response;
  return new Uint8Array(await counted.arrayBuffer().catch(unreachable));
}
