import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { type FilePreview, type NewFile, PublishingService } from '@vams/contracts';
import { BlobStore, Calling, hasCode, newFileBlobKey } from '@vams/platform';
import { ConversionCache } from '../conversions/conversion-cache.js';
import { type SourceFile, Staging } from '../parts/staging.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { storable } from './attributes.js';
import { basisOf, NO_NEEDS } from './basis.js';
import type { Converter } from './converter.js';
import { PreviewCache } from './preview-cache.js';
import type { MadeFile, PreviewFault, PreviewHost, PreviewInput } from './protocol.js';
import type { Siblings } from './siblings.js';

/** The most that a blob store copies. */
const MAX_CACHED_BYTES = 5 * 1024 ** 3;

export interface Bench {
  converter: Converter;
  siblings: Siblings;
  signal: AbortSignal;
}

export interface Previewed {
  preview: FilePreview;
  cached: boolean;
  warnings: string[];
  fault?: PreviewFault;
}

/** Makes one file's preview and stores its blobs, ready for the catalogue. */
@Injectable()
export class FilePreviews {
  constructor(
    private readonly sandbox: Sandbox,
    private readonly cache: PreviewCache,
    private readonly blobs: BlobStore,
    @Calling(PublishingService) private readonly publishing: PublishingService,
  ) {}

  async make(file: SourceFile, bench: Bench): Promise<Previewed> {
    const alone = basisOf(file, bench.siblings, NO_NEEDS);
    const known = await this.cache.find(alone);
    const copy = known && (await this.#copy({ ...known, versionId: file.versionId }));
    if (copy) return { preview: copy, cached: true, warnings: [] };

    const made = await this.#convert(file, bench);
    const { basis, auxiliary } = made.preview;
    const copyable = auxiliary.every(({ blob }) => blob.size <= MAX_CACHED_BYTES);
    if (!made.fault && basis === alone && copyable) await this.cache.keep(made.preview);
    return made;
  }

  async #convert(file: SourceFile, { converter, siblings, signal }: Bench): Promise<Previewed> {
    await using scratch = await this.sandbox.scratch();
    const staging = new Staging(this.blobs, scratch.path, signal);
    const conversions = new ConversionCache(this.blobs, staging, signal);
    const asked = new Set<string>();
    let listed = false;
    const host: PreviewHost = {
      fetchFile: async (path) => {
        asked.add(path);
        const sibling = siblings.find(path);
        return sibling && staging.stage(sibling);
      },
      listFiles: () => {
        listed = true;
        return siblings.paths;
      },
      findConversion: () => conversions.find(file, siblings.files),
      keepConversion: (converted) => conversions.keep(file, siblings.files, converted),
    };
    const input = async (): Promise<PreviewInput> => {
      const folder = await mkdtemp(join(scratch.path, 'made-'));
      return { ...(await staging.stage(file)), path: file.path, folder };
    };
    const answer = await converter.convert({ input, host }, signal);

    const basis = basisOf(file, siblings, { asked: [...asked].toSorted(), listed });
    const identity = { versionId: file.versionId, basis };
    if ('problem' in answer) {
      const attributes = { ...answer.attributes, preview_error: storable(answer.problem) };
      const preview = { ...identity, attributes, auxiliary: [] };
      return { preview, cached: false, warnings: [], fault: answer };
    }
    const store = (made: MadeFile): Promise<NewFile> => {
      const { name: path, contentType, size, sha256 } = made;
      const write = (key: string): Promise<void> => this.blobs.putFile(key, made.localPath, signal);
      return this.#store({ path, contentType, blob: { key: '', size, sha256 } }, write);
    };
    const preview = { ...identity, attributes: answer.attributes, ...(await each(answer, store)) };
    return { preview, cached: false, warnings: answer.warnings };
  }

  /** Copies, as the blobs of another file go when that does. Nothing if they have gone already. */
  async #copy(known: FilePreview): Promise<FilePreview | undefined> {
    const copy = (file: NewFile): Promise<NewFile> =>
      this.#store(file, (key) => this.blobs.copy(file.blob.key, key));
    try {
      return { ...known, ...(await each(known, copy)) };
    } catch (error) {
      if (hasCode(error, 'BLOB_NOT_FOUND')) return undefined;
      throw error;
    }
  }

  async #store(file: NewFile, write: (key: string) => Promise<void>): Promise<NewFile> {
    const key = newFileBlobKey();
    // Released first, so that it is cleared away if it is never saved.
    await this.publishing.releaseBlobs({ keys: [key] });
    await write(key);
    return { ...file, blob: { ...file.blob, key } };
  }
}

async function each<File>(
  { thumbnail, auxiliary }: { thumbnail?: File; auxiliary: File[] },
  store: (file: File) => Promise<NewFile>,
): Promise<Pick<FilePreview, 'thumbnail' | 'auxiliary'>> {
  const stored: NewFile[] = [];
  for (const file of auxiliary) stored.push(await store(file));
  return { thumbnail: thumbnail && (await store(thumbnail)), auxiliary: stored };
}
