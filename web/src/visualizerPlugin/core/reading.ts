import { formatSize } from '../../ui/format.ts';
import type { ViewerPluginProps } from './types.ts';

/** Reads all of the viewer's file, with progress, unless it is too large to hold. */
export async function readWhole(
  { source, assetKey, onProgress }: Pick<ViewerPluginProps, 'source' | 'assetKey' | 'onProgress'>,
  limit: number,
  signal: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  const size = await source.size(assetKey, signal);
  if (size === 0) throw new Error('The file is empty.');
  if (size > limit) {
    throw new Error(
      `The file has ${formatSize(size)}; this viewer opens up to ${formatSize(limit)}.`,
    );
  }
  return source.read(assetKey, { signal, onProgress });
}

/** An element says only that it failed. This gives the server's reason, if it has one. */
export async function explainFailure(
  source: ViewerPluginProps['source'],
  path: string,
  otherwise: string,
): Promise<unknown> {
  try {
    return new Error((await source.size(path)) === 0 ? 'The file is empty.' : otherwise);
  } catch (error) {
    return error;
  }
}
