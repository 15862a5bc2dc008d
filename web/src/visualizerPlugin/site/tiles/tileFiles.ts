import { VamsApiError } from '@vams/sdk';
import { decodeText } from '@vams/text';
import { closestPath, extensionOf, percentDecoded } from '../../core/paths.ts';
import type { FileSource } from '../../core/types.ts';

interface TileJson {
  boundingVolume?: object;
  geometricError?: number;
  content?: object;
  contents?: object[];
  children?: TileJson[];
}

/** Nothing if the address lies outside the asset. */
export function pathAt(url: string, source: FileSource): string | undefined {
  const root = source.url('/').replace(/\?.*/, '');
  if (!url.startsWith(root)) return undefined;
  return percentDecoded(url.slice(root.length - 1).replace(/[?#].*/, ''));
}

/** A tileset as an object, and any other file as bytes, in the version that is on show. */
export async function readTileFile(
  path: string,
  source: FileSource,
  signal?: AbortSignal,
): Promise<object> {
  const bytes = await source.read(path, { signal }).catch(async (error: unknown) => {
    if (!(error instanceof VamsApiError) || error.status !== 404) throw error;
    const closest = closestPath(await source.list(), '/', path);
    if (!closest) throw new Error(`The asset has no ${path}.`);
    return source.read(closest, { signal });
  });
  return extensionOf(path) === '.json' ? parseTileset(bytes) : bytes.buffer;
}

function parseTileset(bytes: Uint8Array): object {
  let json: { asset?: { version?: string }; root?: TileJson } | null;
  try {
    json = JSON.parse(decodeText(bytes).text) as typeof json;
  } catch (cause) {
    throw new Error(`The file is not valid JSON: ${(cause as Error).message}`, { cause });
  }
  if (!json?.asset?.version || !json.root?.boundingVolume) {
    throw new Error('The file is no 3D Tiles tileset: it lacks a version or a bounded root tile.');
  }
  splitContents(json.root);
  return json;
}

/** The renderer knows one content to a tile, so a tile of several gets a child for each. */
function splitContents(tile: TileJson): void {
  const { boundingVolume, geometricError, contents, children = [] } = tile;
  children.forEach(splitContents);
  if (!contents?.length) return;
  // So large that the children are always shown.
  tile.geometricError = 1e100;
  tile.children = contents.map((content, at) => ({
    boundingVolume,
    geometricError,
    content,
    children: at === 0 ? children : [],
  }));
}
