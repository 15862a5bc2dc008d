import type { Range } from '../bytes/binary-chunk.js';
import { slice, type Span } from '../bytes/span.js';
import { refuse } from '../errors.js';
import { asIndex, asWhole, dig, isObject, type JsonObject } from '../gltf/json.js';
import { FILE_LISTS, MESHOPT_EXTENSIONS } from '../gltf/schema.js';
import type { Part } from '../types.js';
import type { Document } from './document.js';
import { detectMediaType } from './media-type.js';
import { openUri } from './uri.js';
import type { Usage } from './usage.js';

/** The bytes behind each view, each meshopt extension of a view, and each image or other file. */
export type Storage = Map<JsonObject, Range>;

/** The name and content of a view's meshopt extension, if it has one. */
export function meshoptOf(view: JsonObject): [string, JsonObject] | undefined {
  for (const name of MESHOPT_EXTENSIONS) {
    const extension = dig(view, 'extensions', name);
    if (isObject(extension)) return [name, extension];
  }
  return undefined;
}

/** Finds the bytes that the used entries need, and checks that they are all there. */
export async function locateStorage(
  part: Part,
  document: Document,
  binary: Span | undefined,
  usage: Usage,
): Promise<Storage> {
  const locator = new Locator(part, document, binary);
  const note = (error: unknown): undefined => document.problems.absorb(error);
  for (const [index, view] of usage.bufferViews) {
    await locator.addView(view, `bufferViews[${index}]`).catch(note);
  }
  for (const list of FILE_LISTS) {
    for (const [index, entry] of usage[list]) {
      await locator.addFile(entry, `${list}[${index}]`).catch(note);
    }
  }
  return locator.storage;
}

class Locator {
  readonly storage: Storage = new Map();
  readonly #buffers = new Map<number, Promise<Span>>();

  constructor(
    private readonly part: Part,
    private readonly document: Document,
    private readonly binary: Span | undefined,
  ) {}

  async addView(view: JsonObject, where: string): Promise<void> {
    const meshopt = meshoptOf(view);
    if (meshopt) {
      const [name, compressed] = meshopt;
      this.storage.set(compressed, await this.#rangeOf(compressed, `${where}.${name}`));
      asWhole(view.byteLength, `${where}.byteLength`, 1);
      // The view's own bytes are a fallback, which only readers without the extension use.
      if (this.document.required.has(name)) return;
      if (!this.#hasBytes(this.#bufferIndex(view, where))) return;
    }
    this.storage.set(view, await this.#rangeOf(view, where));
  }

  /** A file is a source of its own even inside a buffer, so that its copies can be found. */
  async addFile(entry: JsonObject, where: string): Promise<void> {
    const source =
      entry.bufferView === undefined
        ? await openUri(this.part, entry.uri, where)
        : await this.#embeddedFile(entry, where);
    if (source.length === 0) refuse(`${where} is an empty file`);
    if (entry.bufferView === undefined || entry.mimeType === undefined) {
      entry.mimeType = (await detectMediaType(source)) ?? entry.mimeType;
    }
    if (entry.mimeType === undefined) {
      this.document.warnings.push(`${where} is in an unknown format, which viewers may not show`);
      entry.mimeType = 'application/octet-stream';
    }
    delete entry.uri;
    this.storage.set(entry, { source, offset: 0, length: source.length });
  }

  async #embeddedFile(entry: JsonObject, where: string): Promise<Span> {
    const views = this.document.lists.bufferViews;
    const index = asIndex(entry.bufferView, where, views, 'bufferViews');
    const { source, offset, length } = await this.#rangeOf(views[index]!, `bufferViews[${index}]`);
    return slice(source, offset, length);
  }

  async #rangeOf(view: JsonObject, where: string): Promise<Range> {
    const index = this.#bufferIndex(view, where);
    const offset = asWhole(view.byteOffset ?? 0, `${where}.byteOffset`);
    const length = asWhole(view.byteLength, `${where}.byteLength`, 1);
    if (!this.#buffers.has(index)) this.#buffers.set(index, this.#openBuffer(index));
    const source = await this.#buffers.get(index)!;
    if (offset + length > source.length) {
      refuse(
        `${where} ends at byte ${offset + length} of buffers[${index}], which has ${source.length}`,
      );
    }
    return { source, offset, length };
  }

  #bufferIndex(view: JsonObject, where: string): number {
    return asIndex(view.buffer, where, this.document.lists.buffers, 'buffers');
  }

  #hasBytes(index: number): boolean {
    const { uri } = this.document.lists.buffers[index]!;
    return uri !== undefined || (index === 0 && this.binary !== undefined);
  }

  async #openBuffer(index: number): Promise<Span> {
    const where = `buffers[${index}]`;
    const { uri, byteLength } = this.document.lists.buffers[index]!;
    const length = asWhole(byteLength, `${where}.byteLength`, 1);
    if (!this.#hasBytes(index)) refuse(`${where} has neither a uri nor a binary chunk`);
    const bytes = uri === undefined ? this.binary! : await openUri(this.part, uri, where);
    if (bytes.length < length) {
      refuse(`${where} is cut short: it has ${bytes.length} of its ${length} bytes`);
    }
    return slice(bytes, 0, length);
  }
}
