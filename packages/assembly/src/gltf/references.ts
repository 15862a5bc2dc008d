import { refuse, show } from '../errors.js';
import { dig, isObject, type JsonObject } from './json.js';
import { LISTS, ON_ANY_ENTRY, perList, REFERENCES, type List } from './schema.js';

/** Gets each index with the list it points into, and gives what is to stand in its place. */
type Replace = (index: unknown, target: List) => unknown;

/** The paths of the schema, as a tree of their steps. */
interface Step {
  key: string;
  /** For a wildcard, how the keys that it matches end. */
  suffix?: string;
  next: Step[];
  target?: List;
}

const STEPS = perList((list) => {
  const root: Step = { key: list, next: [] };
  for (const [path, target] of Object.entries({ ...ON_ANY_ENTRY, ...REFERENCES[list] })) {
    let step = root;
    for (const key of path.split('/')) {
      let next = step.next.find((other) => other.key === key);
      if (!next) step.next.push((next = { key, suffix: key.split('*')[1], next: [] }));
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

function follow(step: Step, value: unknown, replace: Replace): void {
  const first = step.next[0]!;
  if (first.key === '[]') {
    if (!Array.isArray(value)) refuse(`"${step.key}" must be a list: ${show(value)}`);
    for (let at = 0; at < value.length; at++) value[at] = visit(first, value[at], replace);
  } else if (isObject(value)) {
    for (const key in value) {
      for (const next of step.next) {
        const matches = next.suffix === undefined ? key === next.key : key.endsWith(next.suffix);
        if (matches) value[key] = visit(next, value[key], replace);
      }
    }
  } else if (step.suffix === undefined) {
    // Not for a wildcard, which also meets properties of unknown extensions, of any shape.
    refuse(`"${step.key}" must be an object: ${show(value)}`);
  }
}

function visit(step: Step, value: unknown, replace: Replace): unknown {
  if (step.target) return replace(value, step.target);
  follow(step, value, replace);
  return value;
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
