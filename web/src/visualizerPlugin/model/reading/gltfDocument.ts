import { decodeText } from '@vams/text';
import type { ModelFile } from '../types.ts';
import { isElsewhere, isEmbedded, whyAbsent } from './siblings.ts';
import { startOf } from './unreadable.ts';

export interface GltfJson {
  asset?: { version?: string };
  extensionsUsed?: string[];
  extensionsRequired?: string[];
  buffers?: { uri?: string }[];
  images?: { uri?: string; name?: string }[];
}

/** The JSON of a glTF or GLB file. Its content tells which, since extensions get mixed up. */
export function readGltfJson(bytes: Uint8Array): { json: GltfJson; binary: boolean } {
  const binary = startOf(bytes, 4) === 'glTF';
  const { text } = decodeText(binary ? jsonChunk(bytes) : bytes);
  if (!binary && !/^\s*\{/.test(text)) throw new Error('it starts neither as GLB nor as glTF does');
  let json: GltfJson;
  try {
    json = JSON.parse(text) as GltfJson;
  } catch (cause) {
    throw new Error(`its JSON is damaged (${(cause as Error).message})`, { cause });
  }
  const version = json.asset?.version;
  if (!version) throw new Error('its JSON is not glTF, having no asset.version');
  if (!/^2\b/.test(version)) throw new Error(`it is glTF ${version}, and only 2.0 is read`);
  return { json, binary };
}

function jsonChunk(bytes: Uint8Array): Uint8Array {
  if (bytes.length < 20) throw new Error('it is cut short within its header');
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [version, length, jsonLength] = [4, 8, 12].map((at) => header.getUint32(at, true));
  if (version !== 2) throw new Error(`it is GLB version ${version}, and only 2 is read`);
  if (length! > bytes.length) {
    throw new Error(`it is cut short, at ${bytes.length} of ${length} bytes`);
  }
  return bytes.subarray(20, 20 + jsonLength!);
}

/**
 * By each URI in the document, the address of the file that it means. An image that cannot be had
 * is a warning, and has no entry. A buffer is an error.
 */
export async function locateUris(
  { buffers = [], images = [] }: GltfJson,
  { path, source, warn }: Pick<ModelFile, 'path' | 'source' | 'warn'>,
): Promise<Map<string, string>> {
  const addresses = new Map<string, string>();
  await Promise.all(
    [...buffers, ...images].map(async ({ uri }, at) => {
      if (uri === undefined) return;
      if (isEmbedded(uri)) return void addresses.set(uri, uri);
      const found = isElsewhere(uri) ? undefined : await source.locate(path, uri);
      if (found) addresses.set(uri, source.url(found));
      else if (at >= buffers.length) warn(`the texture ${whyAbsent(uri)}`);
      else throw new Error(`its data in ${whyAbsent(uri)}`);
    }),
  );
  return addresses;
}
