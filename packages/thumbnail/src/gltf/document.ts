import { type Document, Logger, PlatformIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { decodeText } from '@vams/text';
import { ThumbnailError } from '../thumbnail.js';
import { type GltfSource, openUri } from './source.js';

const GLB_MAGIC = 0x46_54_6c_67;
/** With that of the JSON chunk. */
const GLB_HEADER_BYTES = 20;
/** No URI is empty, so this one stands for the source itself. */
const ITSELF = '';

let draco: Promise<unknown> | undefined;

/** The library's own readers open any path or URL. This one knows only the asset's files. */
class AssetIo extends PlatformIO {
  constructor(private readonly source: GltfSource) {
    super();
  }

  protected readURI(uri: string, type: 'view'): Promise<Uint8Array<ArrayBuffer>>;
  protected readURI(uri: string, type: 'text'): Promise<string>;
  protected async readURI(uri: string): Promise<Uint8Array | string> {
    const bytes = uri === ITSELF ? container(this.source.bytes) : await openUri(this.source, uri);
    if (bytes) return bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
    throw new ThumbnailError(
      `it refers to ${JSON.stringify(uri.slice(0, 200))}, which is not a file of the asset`,
    );
  }

  protected resolve(_base: string, uri: string): string {
    return uri;
  }

  protected dirname(): string {
    return '';
  }
}

export async function readDocument(source: GltfSource): Promise<Document> {
  const io = new AssetIo(source)
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .setStrictResources(false)
    .registerExtensions(ALL_EXTENSIONS);
  const content = await io.readAsJSON(ITSELF);
  if (!content.json.asset) throw new ThumbnailError('it is JSON, but not glTF');
  const used = content.json.extensionsUsed ?? [];
  if (used.includes('KHR_draco_mesh_compression')) {
    draco ??= import('draco3dgltf').then((library) => library.createDecoderModule());
    io.registerDependencies({ 'draco3d.decoder': await draco });
  }
  if (used.some((name) => name.endsWith('_meshopt_compression'))) {
    const { MeshoptDecoder } = await import('meshoptimizer');
    await MeshoptDecoder.ready;
    io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  }
  return io.readJSON(content);
}

/** A GLB that is whole, or else JSON in UTF-8. */
function container(bytes: Uint8Array): Uint8Array {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length >= GLB_HEADER_BYTES && header.getUint32(0, true) === GLB_MAGIC) {
    const stated = header.getUint32(8, true);
    if (stated <= bytes.length) return aligned(bytes, header.getUint32(12, true));
    throw new ThumbnailError(`it is cut short, with ${bytes.length} of its ${stated} bytes`);
  }
  const { text } = decodeText(bytes);
  if (/^\s*\{/.test(text)) return new TextEncoder().encode(text);
  throw new ThumbnailError('it is neither a GLB nor glTF in JSON');
}

/** Some exporters do not pad the JSON, and viewers forgive them. */
function aligned(glb: Uint8Array, jsonBytes: number): Uint8Array {
  const padding = Buffer.alloc(-jsonBytes & 3, ' ');
  if (padding.length === 0) return glb;
  const end = GLB_HEADER_BYTES + jsonBytes;
  const padded = Buffer.concat([glb.subarray(0, end), padding, glb.subarray(end)]);
  padded.writeUInt32LE(jsonBytes + padding.length, 12);
  return padded;
}
