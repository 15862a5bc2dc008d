import { LIST_NAMES, LISTS, type List } from '../gltf/schema.js';
import type { LoadedPart } from '../part/load.js';
import type { Expansion } from './expand.js';
import type { Library } from './library.js';

/** Short entries are joined up to this length, as each piece passes through several generators. */
const PIECE_CHARACTERS = 4096;

/** The JSON of one entry, whole or in pieces. */
type Item = string | Iterable<string>;

export interface Contents {
  name: string;
  parts: LoadedPart[];
  library: Library;
  binaryLength: number;
}

/** The assembly's JSON in small pieces, since all of it may not fit in one string. */
export function* documentJson(contents: Contents, expansion: Expansion): Generator<string> {
  const { name, parts, library } = contents;
  const inExtensions = LIST_NAMES.filter(
    (list) => extensionOf(list) !== undefined && library.lists[list].length > 0,
  );
  const head = {
    asset: asset(parts),
    ...declarations(contents, inExtensions),
    scene: 0,
    scenes: [{ name, nodes: [0] }],
  };
  yield JSON.stringify(head).slice(0, -1);

  const items: Record<List, Iterable<Item>> = {
    ...library.lists,
    buffers: buffers(contents),
    nodes: expansion.nodes(),
    skins: expansion.skins(),
    animations: expansion.animations().map(function* ({ json, channels }) {
      yield* array(`${json.slice(0, -1)},"channels":`, channels);
      yield '}';
    }),
  };
  for (const list of LIST_NAMES) {
    if (extensionOf(list) === undefined) yield* array(`,"${list}":`, items[list]);
  }
  for (const [at, list] of inExtensions.entries()) {
    const [, extension, key] = LISTS[list].split('/');
    yield* array(`,${at === 0 ? '"extensions":{' : ''}"${extension}":{"${key}":`, items[list]);
    yield '}';
  }
  yield inExtensions.length > 0 ? '}}' : '}';
}

function extensionOf(list: List): string | undefined {
  return LISTS[list].split('/')[1];
}

/** Yields nothing at all for no items, as glTF allows no empty array. */
function* array(prefix: string, items: Iterable<Item>): Generator<string> {
  let separator = `${prefix}[`;
  let text = '';
  for (const item of items) {
    text += separator;
    separator = ',';
    const isWhole = typeof item === 'string';
    if (isWhole) text += item;
    if (isWhole && text.length < PIECE_CHARACTERS) continue;
    yield text;
    text = '';
    if (!isWhole) yield* item;
  }
  if (separator === ',') yield `${text}]`;
}

function asset(parts: LoadedPart[]): object {
  const copyrights = new Set(
    parts.map(({ about }) => about.copyright).filter((text) => typeof text === 'string' && text),
  );
  const described = parts
    .filter(({ about }) => Object.values(about).some((value) => value !== undefined))
    .map(({ label, about }) => ({ part: label, ...about }));
  return {
    version: '2.0',
    generator: 'VAMS assembly',
    copyright: [...copyrights].join('\n') || undefined,
    extras: described.length > 0 ? { parts: described } : undefined,
  };
}

function declarations({ parts, library }: Contents, inExtensions: List[]): object {
  const used = new Set(inExtensions.map((list) => extensionOf(list)!));
  const required = new Set(library.fallbacks.keys());
  for (const part of parts) {
    for (const name of part.extensionsUsed) {
      used.add(name);
      if (part.extensionsRequired.has(name)) required.add(name);
    }
  }
  return {
    extensionsUsed: used.size > 0 ? [...used].sort() : undefined,
    extensionsRequired: required.size > 0 ? [...required].sort() : undefined,
  };
}

function* buffers({ binaryLength, library }: Contents): Generator<string> {
  if (binaryLength > 0) yield JSON.stringify({ byteLength: binaryLength });
  for (const [extension, byteLength] of library.fallbacks) {
    yield JSON.stringify({ byteLength, extensions: { [extension]: { fallback: true } } });
  }
}
