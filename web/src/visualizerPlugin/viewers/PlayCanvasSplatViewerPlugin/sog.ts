import { closestPath } from '../../core/paths.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { startOf } from '../../model/reading/unreadable.ts';
import { unzip } from '../../model/reading/zip.ts';
import { parseJsonFile } from '../../text/json.ts';

const REQUIRED = ['means', 'scales', 'quats', 'sh0'] as const;

type Meta = Partial<Record<(typeof REQUIRED)[number] | 'shN', { files?: string[] }>> & {
  version?: number;
  blind?: { files: string[] }[];
};

/** Splats as images: their description, and each image by the name that it has there. */
export interface Sog {
  meta: Meta;
  images: Map<string, Blob>;
}

/** A ZIP archive, which may hold the files in a folder. */
export function readBundle(bytes: Uint8Array): Promise<Sog> {
  const files = new Map(Object.entries(unzip(bytes)).map(([name, data]) => [`/${name}`, data]));
  const paths = [...files.keys()];
  const metaPath = closestPath(paths, '/', 'meta.json');
  if (!metaPath) throw new Error('its archive has no meta.json');
  return gather(files.get(metaPath)!, async (name) =>
    files.get(closestPath(paths, metaPath, name) ?? ''),
  );
}

/** A meta.json, with the images beside it in the asset. */
export function readUnbundled(
  bytes: Uint8Array,
  { source, assetKey }: ViewerPluginProps,
  signal: AbortSignal,
): Promise<Sog> {
  return gather(bytes, async (name) => {
    const path = await source.locate(assetKey, name);
    return path === undefined ? undefined : source.read(path, { signal });
  });
}

async function gather(
  json: Uint8Array,
  read: (name: string) => Promise<Uint8Array | undefined>,
): Promise<Sog> {
  const meta = parseJsonFile(json) as Meta;
  if (!REQUIRED.every((part) => Array.isArray(meta[part]?.files))) {
    throw new Error('it does not describe SOG splats');
  }
  if (![undefined, 2, 3].includes(meta.version)) {
    throw new Error(`SOG version ${meta.version} is not supported`);
  }
  const parts = [...REQUIRED.map((part) => meta[part]), meta.shN, ...(meta.blind ?? [])];
  const images = parts
    .flatMap((part) => part?.files ?? [])
    .map(async (name) => {
      const bytes = await read(name);
      if (!bytes) throw new Error(`its image ${name} is missing`);
      if (!isWholeWebp(bytes)) throw new Error(`its image ${name} is cut short or no WebP`);
      return [name, new Blob([bytes as Uint8Array<ArrayBuffer>])] as const;
    });
  return { meta, images: new Map(await Promise.all(images)) };
}

function isWholeWebp(bytes: Uint8Array): boolean {
  if (!/^RIFF.{4}WEBP/s.test(startOf(bytes, 12))) return false;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true) + 8 <= bytes.length;
}
