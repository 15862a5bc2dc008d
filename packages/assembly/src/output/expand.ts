import type { Branch } from '../tree/plan.js';
import type { Part } from '../types.js';
import type { Stamp } from './library.js';
import type { Placement } from './template.js';

/** Writes out the tree, with a copy of a part's nodes, skins and channels for each placement. */
export class Expansion {
  readonly #copies: (Placement & { stamp: Stamp })[] = [];
  #skins = 0;

  constructor(
    private readonly root: Branch,
    private readonly stamps: Map<Part, Stamp>,
  ) {}

  /** The JSON of each node, depth first. Must run to its end before the other lists start. */
  *nodes(): Generator<string> {
    const stack = [this.root];
    let index = 0;
    for (let branch; (branch = stack.pop());) {
      if (branch.outer) yield JSON.stringify({ ...branch.outer, children: [++index] });

      const children: number[] = [];
      const copies = [];
      index++;
      for (const part of branch.parts) {
        const stamp = this.stamps.get(part)!;
        const copy = { stamp, nodes: index, skins: this.#skins };
        copies.push(copy);
        if (stamp.skins.length + stamp.animations.length > 0) this.#copies.push(copy);
        for (const root of stamp.roots) children.push(index + root);
        index += stamp.nodes.length;
        this.#skins += stamp.skins.length;
      }
      let nextChild = index;
      for (const child of branch.children) {
        children.push(nextChild);
        nextChild += child.nodes;
      }

      yield nodeJson(branch, children);
      for (const copy of copies) for (const node of copy.stamp.nodes) yield node.fill(copy);
      for (const child of branch.children.toReversed()) stack.push(child);
    }
  }

  *skins(): Generator<string> {
    for (const copy of this.#copies) for (const skin of copy.stamp.skins) yield skin.fill(copy);
  }

  /** A clip stays one clip that drives every copy. What the copies share is targeted once. */
  *animations(): Generator<{ json: string; channels: Iterable<string> }> {
    for (const [stamp, copies] of Map.groupBy(this.#copies, (copy) => copy.stamp)) {
      for (const { json, channels } of stamp.animations) {
        const perCopy = channels.filter((channel) => channel.hasSlots);
        const filled = copies
          .values()
          .flatMap((copy, at) => (at === 0 ? channels : perCopy).map((own) => own.fill(copy)));
        yield { json, channels: filled };
      }
    }
  }
}

function nodeJson({ node: { name, extras }, transform }: Branch, indices: number[]): string {
  const { matrix, translation, rotation, scale } = transform;
  const children = indices.length > 0 ? indices : undefined;
  return JSON.stringify({ name, matrix, translation, rotation, scale, children, extras });
}
