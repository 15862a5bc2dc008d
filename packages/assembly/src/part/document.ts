import { Problems, refuse } from '../errors.js';
import { asObjects, dig, isObject, type JsonObject } from '../gltf/json.js';
import { LISTS, perList, type List } from '../gltf/schema.js';

const MAX_JSON_DEPTH = 256;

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
  checkDepth(json, 0);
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

/** After this check the JSON can be walked, and written again, by recursion. */
function checkDepth(value: unknown, depth: number): void {
  if (depth > MAX_JSON_DEPTH) refuse(`its JSON is nested more than ${MAX_JSON_DEPTH} levels deep`);
  if (Array.isArray(value)) for (const item of value) checkDepth(item, depth + 1);
  else if (isObject(value)) for (const key in value) checkDepth(value[key], depth + 1);
}
