import { show } from '../errors.js';
import { asIndex, asObjects, dig, type JsonObject } from '../gltf/json.js';
import { parsePointer, pointerHolder, replaceReferences } from '../gltf/references.js';
import { perList, type List } from '../gltf/schema.js';
import type { Document } from './document.js';

/** The entries that a part keeps, by their index in its own file and in that order. */
export type Usage = Record<List, ReadonlyMap<number, JsonObject>>;

const NOTHING: Usage = perList(() => new Map());

/** Finds all that the scene needs, checking each index on the way, and what animates it. */
export function traceUsage(document: Document, roots: number[], dropped: Set<string>): Usage {
  const { lists, problems } = document;
  const used = new Map<List, Set<number>>();
  const queue: [List, number][] = [];
  const use = (list: List, index: number): void => {
    const indices = used.get(list) ?? new Set();
    if (indices.has(index)) return;
    used.set(list, indices.add(index));
    queue.push([list, index]);
  };
  const followQueue = (): void => {
    for (let next; (next = queue.pop());) {
      const [list, index] = next;
      const where = `${list}[${index}]`;
      try {
        replaceReferences(list, lists[list][index]!, (value, target) => {
          problems.attempt(() => use(target, asIndex(value, where, lists[target], target)));
          return value;
        });
      } catch (error) {
        problems.absorb(error, where);
      }
    }
  };

  for (const root of roots) use('nodes', root);
  for (const index of lists.packets.keys()) use('packets', index);
  for (const index of lists.variants.keys()) use('variants', index);
  followQueue();

  for (const [index, animation] of lists.animations.entries()) {
    const where = `animations[${index}]`;
    problems.attempt(() => {
      const channels = asObjects(animation.channels, `${where}.channels`).filter((channel) =>
        hasTarget(channel, where, { document, used, dropped }),
      );
      keepChannels(animation, channels, where);
      if (channels.length > 0) use('animations', index);
    });
  }
  followQueue();

  const usage = { ...NOTHING };
  used.forEach((indices, list) => {
    const entries = new Map<number, JsonObject>();
    for (const index of ascending(indices)) entries.set(index, lists[list][index]!);
    usage[list] = entries;
  });
  return usage;
}

function ascending(indices: Set<number>): number[] {
  return indices.size > 1 ? [...indices].sort((a, b) => a - b) : [...indices];
}

interface Kept {
  document: Document;
  used: Map<List, Set<number>>;
  dropped: Set<string>;
}

/** Whether what a channel animates will be in the assembly. */
function hasTarget(channel: JsonObject, where: string, { document, used, dropped }: Kept): boolean {
  const isUsed = (list: List, value: unknown): boolean => {
    const index = asIndex(value, where, document.lists[list], list);
    return used.get(list)?.has(index) ?? false;
  };

  const holder = pointerHolder(channel);
  if (holder) {
    const pointer = parsePointer(holder.pointer);
    if (pointer && !pointer.property.split('/').some((key) => dropped.has(key))) {
      return isUsed(pointer.list, pointer.index);
    }
    document.warnings.push(`left out the animation of ${show(holder.pointer)}`);
    return false;
  }
  const node = dig(channel, 'target', 'node');
  if (node !== undefined) return isUsed('nodes', node);
  return dig(channel, 'target', 'extensions') !== undefined;
}

/** Leaves an animation with these channels and only the samplers that they use. */
function keepChannels(animation: JsonObject, channels: JsonObject[], where: string): void {
  const samplers = asObjects(animation.samplers, `${where}.samplers`);
  const kept = new Map<JsonObject, number>();
  for (const channel of channels) {
    const sampler = samplers[asIndex(channel.sampler, where, samplers, 'samplers')]!;
    if (!kept.has(sampler)) kept.set(sampler, kept.size);
    channel.sampler = kept.get(sampler);
  }
  animation.channels = channels;
  animation.samplers = [...kept.keys()];
}
