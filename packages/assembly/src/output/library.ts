import type { BinaryChunk } from '../bytes/binary-chunk.js';
import { aligned } from '../gltf/glb.js';
import type { JsonObject } from '../gltf/json.js';
import { parsePointer, pointerHolder, replaceReferences } from '../gltf/references.js';
import { LIST_NAMES, LISTS, perList, type List } from '../gltf/schema.js';
import type { LoadedPart } from '../part/load.js';
import { meshoptOf, type Storage } from '../part/storage.js';
import { slot, Template } from './template.js';

/** What each placement of a part gets a copy of. */
export interface Stamp {
  /** Counted from the copy's first node. */
  roots: number[];
  nodes: Template[];
  skins: Template[];
  animations: { json: string; channels: Template[] }[];
}

type Renumber = (index: unknown, list: List) => number | string;

/** Everything that is stored once however often its part is placed, as JSON text. */
export class Library {
  readonly lists = perList((): string[] => []);
  /** The length of the buffer without bytes that each meshopt extension decodes into. */
  readonly fallbacks = new Map<string, number>();
  readonly #shared = new Map<string, number>();

  constructor(private readonly binary: BinaryChunk) {}

  /** Takes in a part, whose entries it renumbers in place. */
  add({ usage, storage, roots }: LoadedPart): Stamp {
    const numbers = {} as Record<List, Map<unknown, number>>;
    const renumber: Renumber = (index, list) => {
      const number = numbers[list].get(index)!;
      return list === 'nodes' || list === 'skins' ? slot(list, number) : number;
    };
    const numberInOrder = (list: List): void => {
      const own = (numbers[list] = new Map());
      let next = this.lists[list].length;
      for (const index of usage[list].keys()) own.set(index, next++);
    };

    const stamp: Stamp = { roots: [], nodes: [], skins: [], animations: [] };
    const variantNames = new Map<string, number>();
    // Nodes and skins point at each other.
    if (usage.skins.size > 0) numberInOrder('skins');
    for (const list of LIST_NAMES) {
      if (usage[list].size === 0) continue;
      numberInOrder(list);
      for (const [index, entry] of usage[list]) {
        replaceReferences(list, entry, renumber);
        switch (list) {
          case 'nodes':
          case 'skins':
            stamp[list].push(new Template(entry));
            break;
          case 'animations':
            stamp.animations.push(animationStamp(entry, renumber));
            break;
          case 'variants':
            numbers[list].set(index, this.#addVariant(entry, variantNames));
            break;
          case 'images':
          case 'lightProfiles':
            numbers[list].set(index, this.#addFile(list, entry, storage));
            break;
          default:
            if (list === 'bufferViews') this.#moveView(entry, storage);
            this.lists[list].push(JSON.stringify(entry));
        }
      }
    }
    stamp.roots = roots.map((root) => numbers.nodes.get(root)!);
    return stamp;
  }

  /** Adds an entry unless one with the same key is there, and gives its index. */
  #share(list: List, entry: JsonObject, key = JSON.stringify(entry)): number {
    const known = this.#shared.get(list + key);
    if (known !== undefined) return known;
    this.#shared.set(list + key, this.lists[list].length);
    return this.lists[list].push(JSON.stringify(entry)) - 1;
  }

  /** Variants merge by name across parts, but two of one part stay apart. */
  #addVariant(variant: JsonObject, namesInPart: Map<string, number>): number {
    const name = JSON.stringify([variant.name]);
    const repeats = namesInPart.get(name) ?? 0;
    namesInPart.set(name, repeats + 1);
    return this.#share('variants', variant, name + repeats);
  }

  #addFile(list: List, file: JsonObject, storage: Storage): number {
    const range = storage.get(file)!;
    const view = { buffer: 0, byteOffset: this.binary.offsetOf(range), byteLength: range.length };
    file.bufferView = this.#share('bufferViews', view);
    return this.#share(list, file);
  }

  #moveView(view: JsonObject, storage: Storage): void {
    const meshopt = meshoptOf(view);
    for (const holder of meshopt ? [view, meshopt[1]] : [view]) {
      const range = storage.get(holder);
      if (!range) continue;
      holder.buffer = 0;
      holder.byteOffset = this.binary.offsetOf(range);
    }
    if (!meshopt || storage.has(view)) return;

    const [extension] = meshopt;
    const byteOffset = this.fallbacks.get(extension) ?? 0;
    this.fallbacks.set(extension, byteOffset + aligned(view.byteLength as number));
    Object.assign(view, { buffer: 1 + [...this.fallbacks.keys()].indexOf(extension), byteOffset });
  }
}

function animationStamp(animation: JsonObject, renumber: Renumber): Stamp['animations'][number] {
  const { channels, ...rest } = animation as { channels: JsonObject[] };
  for (const holder of channels.map(pointerHolder)) {
    if (!holder) continue;
    const { list, index, property } = parsePointer(holder.pointer)!;
    holder.pointer = `/${LISTS[list]}/${renumber(index, list)}/${property}`;
  }
  return { json: JSON.stringify(rest), channels: channels.map((own) => new Template(own)) };
}
