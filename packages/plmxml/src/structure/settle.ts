import { isDeepStrictEqual } from 'node:util';
import type { Context } from '../context.js';
import { showPlace } from '../findings.js';
import type { Item } from '../parts/items.js';
import { childrenFirst, foldAlike } from './fold.js';
import type { Edge, Node, Structure } from './node.js';

export interface Settled extends Structure {
  /** The node that has each part's own name. Its other nodes are variants. */
  main: Map<Item, Node>;
}

/**
 * Leaves one node for each part, and one more for each other set of children that it is used
 * with. The nodes come children first, and hold no cycle.
 */
export function settle({ nodes, roots }: Structure, context: Context): Settled {
  const { report, rank, items } = context;
  const rankOf = (node: Node): number => rank.get(node.at.file)!;
  const tops = roots.map(({ child }) => child).sort((a, b) => rankOf(b) - rankOf(a));
  const likeness = foldAlike(childrenFirst([...tops, ...nodes], report));

  const main = new Map<Item, Node>();
  const standIns = new Map<Node, Node>();
  const nodesOf = Map.groupBy(nodes, ({ item }) => item);
  for (const item of items.list()) {
    const own = nodesOf.get(item) ?? [];
    const byFile = [
      ...Map.groupBy(
        own.filter(({ defines }) => defines),
        rankOf,
      ),
    ]
      .sort(([a], [b]) => b - a)
      .map(([, each]) => Map.groupBy(each, (node) => likeness.get(node)));
    const [latest, ...earlier] = byFile;
    const at = { file: item.at.file!, line: item.at.line };
    const chosen = latest ? commonest(latest)[0]! : { item, at, edges: [], defines: false };
    main.set(item, chosen);

    // An earlier file keeps its variants, but what it usually means by the part is replaced.
    for (const groups of earlier) {
      const usual = commonest(groups);
      const like = latest!.get(likeness.get(usual[0]!))?.[0];
      for (const node of usual) standIns.set(node, like ?? chosen);
      if (like) continue;
      const text = `its children here replace the different ones at ${showPlace(usual[0]!.at)}`;
      report.warnings.add('replaced', chosen.at, text, item);
    }
    for (const mention of own.filter(({ defines }) => !defines)) {
      standIns.set(mention, chosen);
    }
  }
  const redirect = (edges: Edge[], to: Map<Node, Node>): void => {
    for (const edge of edges) edge.child = to.get(edge.child) ?? edge.child;
  };
  for (const { edges } of nodes) redirect(edges, standIns);
  redirect(roots, standIns);

  const starts = (): Node[] => [...roots.toReversed().map(({ child }) => child), ...main.values()];
  const live = childrenFirst(starts(), report);
  const warned = new Set<Item>();
  const firsts = foldAlike(live, ({ item }, pairs) => {
    const pair = pairs.find(([a, b]) => !isDeepStrictEqual(a.userData ?? {}, b.userData ?? {}));
    if (!pair || warned.has(item)) return;
    warned.add(item);
    const text = `a child's user data differs between its uses, and that at ${showPlace(pair[0].at)} was taken`;
    report.warnings.add('variant', pair[1].at, text, item);
  });
  for (const { edges } of live) redirect(edges, firsts);
  redirect(roots, firsts);
  for (const [item, node] of main) main.set(item, firsts.get(node) ?? node);
  for (const [node, first] of firsts) first.incomplete ||= node.incomplete;
  return { nodes: live.filter((node) => (firsts.get(node) ?? node) === node), roots, main };
}

function commonest(groups: Map<unknown, Node[]>): Node[] {
  return groups.values().reduce((best, group) => (group.length > best.length ? group : best));
}

/** Says where an occurrence lacks the children that others of its file have: it gets them too. */
export function reportUnexpanded({ nodes }: Structure, { report }: Context): void {
  for (const uses of Map.groupBy(nodes, ({ at, item }) => `${at.file}\0${item.key}`).values()) {
    const full = uses.find(({ edges }) => edges.length > 0);
    const bare = uses.find(({ edges, incomplete }) => edges.length === 0 && !incomplete);
    if (!full || !bare) continue;
    const text = `it has no children here, and was given those of its use on line ${full.at.line}`;
    report.warnings.add('variant', bare.at, text, bare.item);
  }
}
