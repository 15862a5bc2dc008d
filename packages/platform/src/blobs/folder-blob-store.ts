import { createHash, randomUUID } from 'node:crypto';
import {
  constants,
  copyFile,
  mkdir,
  open,
  readdir,
  rename,
  rm,
  rmdir,
  stat,
  unlink,
} from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { hasCode } from '../errors.js';
import {
  blobNotFound,
  BlobStore,
  type ByteRange,
  checkedBytes,
  type Content,
  type Download,
  invalidPart,
  type Multipart,
  multipartNotFound,
  type Part,
  type PartGrant,
} from './blob-store.js';
import { concatenate, flush, READ_OPTIONS, share, writeDurably } from './disk.js';
import type { UrlSigner } from './url-signer.js';

/**
 * Blobs as files below `objects/`, and parts as `multiparts/<id>/<number>/<etag>`. Every file is
 * written in `drafts/`, flushed and then renamed, and is never written to again.
 */
export class FolderBlobStore extends BlobStore {
  readonly minPartBytes = 0;

  private constructor(
    private readonly root: string,
    private readonly signer: UrlSigner,
  ) {
    super();
  }

  /** One process may use a folder at a time: what an earlier one left half-written is removed. */
  static async open(root: string, signer: UrlSigner): Promise<FolderBlobStore> {
    await rm(join(root, 'drafts'), { recursive: true, force: true });
    for (const name of ['drafts', 'multiparts', 'objects']) {
      await mkdir(join(root, name), { recursive: true });
    }
    return new FolderBlobStore(root, signer);
  }

  put(key: string, content: Content): Promise<void> {
    return this.#publish(key, (draft) => writeDurably(draft, checkedBytes(content)));
  }

  async read(key: string, range?: ByteRange): Promise<Readable> {
    const file = await open(this.#object(key)).catch(ifAbsent((cause) => blobNotFound(key, cause)));
    // Told where the file ends, the stream does not take a large buffer for a small file.
    const end = range?.end ?? Math.max((await file.stat()).size - 1, 0);
    return file.createReadStream({ ...READ_OPTIONS, start: range?.start ?? 0, end });
  }

  override putFile(key: string, path: string): Promise<void> {
    return this.#publish(key, async (draft) => {
      await share(path, draft);
      await using file = await open(draft, 'r+');
      await file.sync();
    });
  }

  /** Not a hard link, through which a converter that writes to its input would alter the blob. */
  override async getFile(key: string, path: string): Promise<void> {
    await copyFile(this.#object(key), path, constants.COPYFILE_FICLONE).catch(
      ifAbsent((cause) => blobNotFound(key, cause)),
    );
  }

  signDownload(download: Download, lifetimeSeconds: number): Promise<string> {
    return this.signer.signDownload(download, lifetimeSeconds);
  }

  async size(key: string): Promise<number | undefined> {
    try {
      return (await stat(this.#object(key))).size;
    } catch (error) {
      if (hasCode(error, 'ENOENT')) return undefined;
      throw error;
    }
  }

  copy(from: string, to: string): Promise<void> {
    return this.#publish(to, (draft) =>
      share(this.#object(from), draft).catch(ifAbsent((cause) => blobNotFound(from, cause))),
    );
  }

  delete(key: string): Promise<void> {
    return rm(this.#object(key), { force: true });
  }

  deleteFolder(folder: string): Promise<void> {
    return rm(this.#object(folder), { recursive: true, force: true });
  }

  async startMultipart(key: string): Promise<Multipart> {
    const multipart = { key, id: randomUUID() };
    await mkdir(this.#multipart(multipart));
    return multipart;
  }

  signPart(multipart: Multipart, number: number, grant: PartGrant): Promise<string> {
    return this.signer.signPart(multipart, number, grant);
  }

  async putPart(multipart: Multipart, number: number, content: Content): Promise<string> {
    const folder = join(this.#multipart(multipart), String(number));
    try {
      await mkdir(folder).catch((error) => {
        if (!hasCode(error, 'EEXIST')) throw error;
      });
      return await this.#withDraft(async (draft) => {
        const md5 = createHash('md5');
        await writeDurably(
          draft,
          tap(checkedBytes(content), (chunk) => md5.update(chunk)),
        );
        const etag = md5.digest('hex');
        // Listed before the rename, so that two racing writers cannot remove each other's part.
        const replaced = (await readdir(folder)).filter((name) => name !== etag);
        await rename(draft, join(folder, etag));
        for (const name of replaced) await rm(join(folder, name), { force: true });
        return etag;
      });
    } catch (error) {
      throw hasCode(error, 'ENOENT') ? multipartNotFound(error) : error;
    }
  }

  async listParts(multipart: Multipart): Promise<(Part & { size: number })[]> {
    const folder = this.#multipart(multipart);
    const parts = [];
    try {
      for (const number of await readdir(folder)) {
        for (const etag of await readdir(join(folder, number))) {
          const { size } = await stat(join(folder, number, etag));
          parts.push({ number: Number(number), etag, size });
        }
      }
    } catch (error) {
      throw hasCode(error, 'ENOENT') ? multipartNotFound(error) : error;
    }
    return parts.toSorted((a, b) => a.number - b.number);
  }

  async completeMultipart(multipart: Multipart, parts: readonly Part[]): Promise<void> {
    const folder = this.#multipart(multipart);
    await stat(folder).catch(ifAbsent(multipartNotFound));
    if (!parts.every(({ etag }) => /^[0-9a-f]{32}$/.test(etag))) throw invalidPart(undefined);
    const [first, ...more] = parts.map(({ number, etag }) => join(folder, String(number), etag));
    if (first === undefined) throw invalidPart(undefined);
    await this.#publish(multipart.key, (draft) =>
      (more.length === 0
        ? share(first, draft)
        : writeDurably(draft, concatenate([first, ...more]))
      ).catch(ifAbsent(invalidPart)),
    );
    // The common case takes a third of the calls that searching the folder would.
    try {
      await unlink(first);
      await rmdir(dirname(first));
      await rmdir(folder);
    } catch {
      await this.abortMultipart(multipart);
    }
  }

  abortMultipart(multipart: Multipart): Promise<void> {
    return rm(this.#multipart(multipart), { recursive: true, force: true, maxRetries: 3 });
  }

  #publish(key: string, write: (draft: string) => Promise<void>): Promise<void> {
    return this.#withDraft(async (draft) => {
      const path = this.#object(key);
      await write(draft);
      const firstCreated = await mkdir(dirname(path), { recursive: true });
      await rename(draft, path);
      const lastChanged = dirname(firstCreated ?? path);
      for (let folder = dirname(path); folder.startsWith(lastChanged); folder = dirname(folder)) {
        await flush(folder);
      }
    });
  }

  /** `use` must rename the draft, or fail. */
  async #withDraft<Result>(use: (draft: string) => Promise<Result>): Promise<Result> {
    const draft = join(this.root, 'drafts', randomUUID());
    try {
      return await use(draft);
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
  }

  #object(key: string): string {
    return join(this.root, 'objects', checkedKey(key));
  }

  #multipart({ id }: Multipart): string {
    return join(this.root, 'multiparts', checkedKey(id));
  }
}

function checkedKey(key: string): string {
  if (!/^[\w-]+(\/[\w-]+)*$/.test(key)) throw new RangeError(`"${key}" is not a blob key`);
  return key;
}

function ifAbsent(explain: (cause: unknown) => Error): (error: unknown) => never {
  return (error) => {
    throw hasCode(error, 'ENOENT') ? explain(error) : error;
  };
}

async function* tap<Item>(
  items: AsyncIterable<Item>,
  see: (item: Item) => unknown,
): AsyncGenerator<Item> {
  for await (const item of items) {
    see(item);
    yield item;
  }
}
