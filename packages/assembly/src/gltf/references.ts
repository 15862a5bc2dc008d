import { refuse, show } from '../errors.js';
import { dig, isObject, type JsonObject } from './json.js';
import { LISTS, ON_ANY_ENTRY, perList, REFERENCES, type List } from './schema.js';

/** Gets each index with the list it points into, and gives what is to stand in its place. */
type Replace = (index: unknown, target: List) => unknown;

/** The paths of the schema, as a tree of their steps. */
interface Step {
  key: string;
  next: Step[];
  target?: List;
}

const STEPS = perList((list) => {
  const root: Step = { key: list, next: [] };
  for (const [path, target] of Object.entries({ ...ON_ANY_ENTRY, ...REFERENCES[list] })) {
    let step = root;
    for (const key of path.split('/')) {
      let next = step.next.find((other) => other.key === key);
      if (!next) step.next.push((next = { key, next: [] }));
      step = next;
    }
    step.target = target;
  }
  return root;
});

/** Replaces, in place, every index in an entry of `list`. */
export function replaceReferences(list: List, entry: JsonObject, replace: Replace): void {
  follow(STEPS[list], entry, replace);
}

function follow(from: Step, holder: unknown, replace: Replace): void {
  for (const step of from.next) {
    for (const key of matchingKeys(step, holder, from)) {
      const values = holder as JsonObject;
      if (step.target) values[key] = replace(values[key], step.target);
      else follow(step, values[key], replace);
    }
  }
}

function matchingKeys({ key }: Step, holder: unknown, from: Step): Iterable<string | number> {
  if (key === '[]' ? !Array.isArray(holder) : !isObject(holder)) {
    // A wildcard also meets the properties of unknown extensions, which may have any shape.
    if (from.key.startsWith('*')) return [];
    refuse(`"${from.key}" must be ${key === '[]' ? 'a list' : 'an object'}: ${show(holder)}`);
  }
  if (Array.isArray(holder)) return holder.keys();
  const object = holder as JsonObject;
  if (key.startsWith('*')) return Object.keys(object).filter((own) => own.endsWith(key.slice(1)));
  return object[key] === undefined ? [] : [key];
}

/** Where KHR_animation_pointer points: at a property of one entry of a list. */
export interface Pointer {
  list: List;
  index: number;
  property: string;
}

const ANIMATED: List[] = ['nodes', 'meshes', 'materials', 'cameras', 'lights', 'lightProfiles'];

/** The part of a channel that holds its `pointer`, if it has one. */
export function pointerHolder(channel: JsonObject): JsonObject | undefined {
  const holder = dig(channel, 'target', 'extensions', 'KHR_animation_pointer');
  return isObject(holder) ? holder : undefined;
}

export function parsePointer(pointer: unknown): Pointer | undefined {
  const match = typeof pointer === 'string' ? /^\/(.+?)\/(\d+)\/(.+)$/s.exec(pointer) : null;
  const list = ANIMATED.find((name) => LISTS[name] === match?.[1]);
  return match && list ? { list, index: Number(match[2]), property: match[3]! } : undefined;
}
