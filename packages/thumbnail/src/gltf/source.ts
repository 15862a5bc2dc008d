import { posix } from 'node:path';

export interface GltfSource {
  /** Its path in its asset. */
  path: string;
  bytes: Uint8Array;
  /** Reads another file of the asset by its absolute path, or gives undefined. */
  open?(path: string): Promise<Uint8Array | undefined>;
}

/** Finds what a URI names among the asset's files. A URL is never fetched. */
export async function openUri(source: GltfSource, uri: string): Promise<Uint8Array | undefined> {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(uri)) return undefined;
  // Exporters also write names unescaped, so `%20` may be meant as it stands.
  for (const name of new Set([percentDecoded(uri), uri])) {
    const path = posix.resolve('/', posix.dirname(source.path), name.replaceAll('\\', '/'));
    const bytes = await source.open?.(path.normalize('NFC'));
    if (bytes) return bytes;
  }
  return undefined;
}

function percentDecoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
