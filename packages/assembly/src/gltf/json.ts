import { refuse, show } from '../errors.js';

export type JsonObject = Record<string, unknown>;

declare global {
  interface JSON {
    rawJSON(text: string): unknown;
    isRawJSON(value: unknown): boolean;
  }
}

const MAX_DEPTH = 256;
const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,\]}]/;

/** Like `JSON.parse`, but an integer too long for a double, such as an ID, keeps its digits. */
export function parseJson(text: string): unknown {
  if (!LONG_INTEGER.test(text)) return JSON.parse(text);
  return JSON.parse(text, (_key, value: unknown, context?: { source?: string }) => {
    const source = context?.source ?? '';
    return /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? JSON.rawJSON(source) : value;
  });
}

export function isObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return (value as JsonObject).rawJSON === undefined || !JSON.isRawJSON(value);
}

export function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** The value at the end of a path of keys, if the whole path exists. */
export function dig(value: unknown, ...keys: string[]): unknown {
  for (const key of keys) value = isObject(value) ? value[key] : undefined;
  return value;
}

/** An absent list is an empty one. */
export function asObjects(value: unknown, where: string): JsonObject[] {
  if (value === undefined) return [];
  if (Array.isArray(value) && value.every(isObject)) return value;
  return refuse(`${where} must be a list of objects, but is ${show(value)}`);
}

export function asWhole(value: unknown, where: string, least = 0): number {
  if (isWhole(value) && value >= least) return value;
  return refuse(`${where} must be a whole number from ${least} up, but is ${show(value)}`);
}

/** Checks that `value`, found in `where`, is an index into `list`, which is called `name`. */
export function asIndex(value: unknown, where: string, list: unknown[], name: string): number {
  if (isWhole(value) && value < list.length) return value;
  return refuse(`${where} refers to ${name}[${show(value)}], but there are ${list.length}`);
}

/** After this check a value can be walked, and written again, by recursion. */
export function checkDepth(value: unknown, subject: string, depth = 0): void {
  if (depth > MAX_DEPTH) refuse(`${subject} nested more than ${MAX_DEPTH} levels deep`);
  if (Array.isArray(value)) for (const item of value) checkDepth(item, subject, depth + 1);
  else if (isObject(value)) for (const key in value) checkDepth(value[key], subject, depth + 1);
}
