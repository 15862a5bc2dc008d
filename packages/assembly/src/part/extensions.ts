import { show } from '../errors.js';
import { dig, isObject, isWhole, type JsonObject } from '../gltf/json.js';
import { KNOWN_EXTENSIONS, LIST_NAMES, type List } from '../gltf/schema.js';
import { declaredNames, type Document } from './document.js';

/** By glTF's naming habits, the numbers under such a key are quantities. */
const QUANTITY = /(factor|color|strength|intensity|distance|scale|offset|rotation|^texCoord)$/i;

/** Calls `visit` for each extension on `value` or below it, with the object that it extends. */
function forEachExtension(value: unknown, visit: (name: string, owner: JsonObject) => void): void {
  if (Array.isArray(value)) {
    for (const item of value) forEachExtension(item, visit);
  } else if (isObject(value)) {
    if (isObject(value.extensions)) for (const name in value.extensions) visit(name, value);
    for (const key in value) if (key !== 'extras') forEachExtension(value[key], visit);
  }
}

/** The names of the extensions on `value` or below it. */
export function extensionsOn(value: unknown): Set<string> {
  const names = new Set<string>();
  forEachExtension(value, (name) => names.add(name));
  return names;
}

/**
 * Removes each unknown extension that could mean something else once the part is one of many,
 * and gives their names. An extension is kept or removed as a whole.
 */
export function dropUnsafeExtensions(document: Document, present: Set<string>): Set<string> {
  const { json, required, problems, warnings } = document;
  const unknown = new Set([...declaredNames(json.extensionsUsed), ...required, ...present]);
  for (const name of unknown) if (KNOWN_EXTENSIONS.has(name)) unknown.delete(name);
  if (unknown.size === 0) return unknown;

  const hazards = findHazards(document, unknown);
  for (const [name, hazard] of hazards) {
    const extension = `the unknown extension ${show(name)}`;
    if (required.has(name)) problems.add(`it requires ${extension}, which ${hazard}`);
    else warnings.push(`left out ${extension}, which ${hazard}`);
  }
  forEachExtension(json, (name, owner) => {
    if (!hazards.has(name)) return;
    const extensions = owner.extensions as JsonObject;
    delete extensions[name];
    if (Object.keys(extensions).length === 0) delete owner.extensions;
  });
  return new Set(hazards.keys());
}

function findHazards({ json, lists }: Document, unknown: Set<string>): Map<string, string> {
  const hazards = new Map<string, string>();
  const onEntries = new Map<JsonObject, List | undefined>();
  for (const list of LIST_NAMES) {
    for (const entry of lists[list]) {
      forEachExtension(entry, (_name, owner) =>
        onEntries.set(owner, owner === entry ? list : undefined),
      );
    }
  }

  const unseen = new Set(unknown);
  const wholeFile = 'applies to a whole file or scene';
  forEachExtension(json, (name, owner) => {
    if (!unknown.has(name)) return;
    unseen.delete(name);
    if (!onEntries.has(owner)) {
      hazards.set(name, wholeFile);
    } else if (!isSafe(dig(owner, 'extensions', name), onEntries.get(owner))) {
      if (!hazards.has(name)) hazards.set(name, 'may refer to other data of its file');
    }
  });
  for (const name of unseen) hazards.set(name, wholeFile);
  return hazards;
}

/** The wildcards of the schema renumber two conventional places even in unknown extensions. */
function isSafe(extension: unknown, list: List | undefined): boolean {
  if (list === 'buffers' || !isObject(extension)) return false;
  return Object.entries(extension).every(([key, value]) => {
    if (list === 'textures' && key === 'source') return isWhole(value);
    if (list === 'materials' && key.endsWith('Texture') && isObject(value)) {
      const { index, ...rest } = value;
      return isWhole(index) && !mayRefer(rest);
    }
    return !mayRefer(value, key);
  });
}

/** Whether anything in `value` could be an index, a JSON pointer or the name of a file. */
function mayRefer(value: unknown, key = ''): boolean {
  if (key === 'extras') return false;
  if (typeof value === 'string') return /ur[il]$/i.test(key) || /^\/.+\/\d+(\/|$)/.test(value);
  if (typeof value === 'number') return isWhole(value) && !QUANTITY.test(key);
  if (Array.isArray(value)) {
    const isVector = value.some((item) => typeof item === 'number' && !Number.isInteger(item));
    return !isVector && value.some((item) => mayRefer(item, key));
  }
  return isObject(value) && Object.entries(value).some(([own, item]) => mayRefer(item, own));
}
