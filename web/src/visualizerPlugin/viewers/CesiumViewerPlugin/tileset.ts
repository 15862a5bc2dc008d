import type { Cesium3DTileset, Resource } from 'cesium';
import { baseName } from '../../../ui/format.ts';
import { closestPath, percentDecoded } from '../../core/paths.ts';
import { readWhole } from '../../core/reading.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { onAbort } from '../../core/useLoad.ts';
import { checkContent, unreadable } from '../../model/reading/unreadable.ts';
import { parseJsonFile } from '../../text/json.ts';
import { Cesium } from './cesium.ts';

const MAX_BYTES = 256e6;

export async function openTileset(
  props: ViewerPluginProps,
  signal: AbortSignal,
): Promise<Cesium3DTileset> {
  const bytes = await readWhole(props, MAX_BYTES, signal);
  try {
    checkContent(bytes);
    const json = parseJsonFile(bytes);
    if (!json.asset || !json.root) throw new Error('it is not a 3D Tiles tileset');
    const resource = resourceInAsset(props, JSON.stringify(json), signal);
    return await Cesium.Cesium3DTileset.fromUrl(resource, {
      environmentMapOptions: { enabled: false },
    });
  } catch (cause) {
    // Cesium's own errors name the cause.
    throw unreadable(props.assetKey, cause instanceof Cesium.RuntimeError ? cause.message : cause);
  }
}

/**
 * Cesium resolves references among the asset's paths, and the proxy gives each its real address.
 * Left to itself, it would pass the tileset's version on to every tile, and follow links elsewhere.
 */
function resourceInAsset(
  { source, assetKey }: ViewerPluginProps,
  json: string,
  signal: AbortSignal,
): Resource {
  const root = URL.createObjectURL(new Blob([json]));
  onAbort(signal, () => URL.revokeObjectURL(root));
  let paths: string[] = [];
  const getURL = (url: string): string => {
    if (url.startsWith('blob:')) return url;
    const path = percentDecoded(new URL(url, location.origin).pathname);
    return path === assetKey ? root : source.url(closestPath(paths, assetKey, path) ?? path);
  };
  return new Cesium.Resource({
    url: location.origin + assetKey.split('/').map(encodeURIComponent).join('/'),
    proxy: { getURL },
    // An asset may have very many tiles, so they are listed only once a name proves wrong.
    retryAttempts: 1,
    async retryCallback(_resource, error) {
      if (error?.statusCode !== 404) return false;
      paths = await source.list();
      return true;
    },
  });
}

/** Such as "a.b3dm is missing". */
export function describeFailure({ url = '', message }: { url?: string; message: string }): string {
  const name = percentDecoded(baseName(url.split('?')[0]!)) || 'a tile';
  const status = /Status Code: (\d+)/.exec(message)?.[1];
  if (status === '404') return `${name} is missing`;
  if (status) return `the server answered ${status} for ${name}`;
  return `${name} is damaged or unsupported (${message.split('\n')[0]!.replace(/\.$/, '')})`;
}
