import { Problems } from '../errors.js';
import { asObjects, checkDepth, dig, type JsonObject } from '../gltf/json.js';
import { LISTS, perList, type List } from '../gltf/schema.js';

const LIST_PATHS = perList((list) => LISTS[list].split('/'));

/** A part's JSON while it is being checked, and what has been found to say about it. */
export interface Document {
  json: JsonObject;
  lists: Record<List, JsonObject[]>;
  required: Set<string>;
  problems: Problems;
  warnings: string[];
}

export function openDocument(json: JsonObject, warnings: string[]): Document {
  checkDepth(json, 'its JSON is');
  return {
    json,
    lists: perList((list) => asObjects(dig(json, ...LIST_PATHS[list]), list)),
    required: declaredNames(json.extensionsRequired),
    problems: new Problems(),
    warnings,
  };
}

export function declaredNames(list: unknown): Set<string> {
  return new Set(Array.isArray(list) ? list.filter((name) => typeof name === 'string') : []);
}
