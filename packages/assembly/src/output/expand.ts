import type { Branch } from '../tree/plan.js';
import type { Part } from '../types.js';
import type { Stamp } from './library.js';
import type { Placement } from './template.js';

type Copy = Placement & { stamp: Stamp };

/** Writes out the tree, with a copy of a part's nodes, skins and channels for each placement. */
export class Expansion {
  readonly #copies: Copy[] = [];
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
      yield nodeJson(branch, this.#childrenOf(branch, ++index));
      // By index, since inside a generator `for…of` allocates at every step.
      for (let at = 0; at < branch.parts.length; at++) {
        const copy = this.#place(branch.parts[at]!, index);
        const { nodes } = copy.stamp;
        for (let node = 0; node < nodes.length; node++) yield nodes[node]!.fill(copy);
        index += nodes.length;
      }
      for (let at = branch.children.length - 1; at >= 0; at--) stack.push(branch.children[at]!);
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

  /** The roots of a branch's parts and then its children, which are written from `index` on. */
  #childrenOf(branch: Branch, index: number): number[] {
    const children: number[] = [];
    for (const part of branch.parts) {
      const { roots, nodes } = this.stamps.get(part)!;
      for (const root of roots) children.push(index + root);
      index += nodes.length;
    }
    for (const child of branch.children) {
      children.push(index);
      index += child.nodes;
    }
    return children;
  }

  #place(part: Part, firstNode: number): Copy {
    const stamp = this.stamps.get(part)!;
    const copy = { stamp, nodes: firstNode, skins: this.#skins };
    if (stamp.skins.length + stamp.animations.length > 0) this.#copies.push(copy);
    this.#skins += stamp.skins.length;
    return copy;
  }
}

function nodeJson({ node: { name, extras }, transform }: Branch, indices: number[]): string {
  const { matrix, translation, rotation, scale } = transform;
  const children = indices.length > 0 ? indices : undefined;
  return JSON.stringify({ name, matrix, translation, rotation, scale, children, extras });
}
