import type { Context } from './context.js';
import { compare, show, showPlace } from './findings.js';
import { linksOf } from './links.js';
import type { Part, PlmExport, TopLevelPart } from './model.js';
import { describeItem, type Description } from './parts/describe.js';
import type { Item } from './parts/items.js';
import { Names } from './parts/names.js';
import type { Node } from './structure/node.js';
import { placeRoots } from './structure/place-roots.js';
import type { Settled } from './structure/settle.js';

/** As many as an assembly may have. */
export const DEFAULT_MAX_NODES = 5_000_000;

export function buildModel(
  settled: Settled,
  context: Context,
): Pick<PlmExport, 'parts' | 'links' | 'topLevel'> {
  const descriptions = new Map<Item, Description>();
  const describe = (item: Item): Description => {
    if (!descriptions.has(item)) descriptions.set(item, describeItem(item, context));
    return descriptions.get(item)!;
  };
  placeRoots(settled, (item) => describe(item).geometry !== undefined, context);
  const { nodes, roots } = settled;
  const names = nameNodes(settled, context);
  const rootsOf = Map.groupBy(roots, ({ child }) => child);

  const parts = nodes.map((node): Part => {
    const [assetName, description] = [names.get(node)!, describe(node.item)];
    const variant = assetName !== node.item.assetName && { variant_of: node.item.assetName };
    return {
      assetName,
      ...description,
      metadata: { ...description.metadata, ...variant },
      rootOf: [...new Set(rootsOf.get(node)?.map(({ at }) => at.file))].sort(),
      childrenKnown: node.defines && !node.incomplete,
    };
  });
  const links = nodes.flatMap((node) => linksOf(node, names, context.report));
  const byName = (a: Part | TopLevelPart, b: Part | TopLevelPart): number =>
    compare(a.assetName, b.assetName);
  return {
    parts: parts.sort(byName),
    links: links.sort(
      (a, b) =>
        compare(a.parent, b.parent) || compare(a.child, b.child) || compare(a.alias, b.alias),
    ),
    topLevel: measureTops(nodes, names, context).sort(byName),
  };
}

function nameNodes({ nodes, main }: Settled, { items, report }: Context): Map<Node, string> {
  const names = new Names();
  names.nameItems(items.list(), report);
  const named = new Map<Node, string>();
  const counts = new Map<Item, number>();
  for (const node of nodes) {
    const { item } = node;
    const usual = main.get(item)!;
    if (node === usual) {
      named.set(node, item.assetName);
      continue;
    }
    counts.set(item, (counts.get(item) ?? 1) + 1);
    const name = names.withSuffix(item.assetName, String(counts.get(item)));
    named.set(node, name);
    const text = `its children or their places differ from those at ${showPlace(usual.at)}, so here it is the separate part ${show(name)}`;
    report.warnings.add('variant', node.at, text, item);
  }
  return named;
}

/** Adds up sizes from the leaves, so that no tree is expanded. */
function measureTops(
  nodes: Node[],
  names: Map<Node, string>,
  { options, report }: Context,
): TopLevelPart[] {
  const { maxNodes = DEFAULT_MAX_NODES } = options;
  const sizes = new Map<Node, number>();
  const tops = new Set(nodes);
  for (const node of nodes) {
    const size = node.edges.reduce((sum, { child }) => sum + sizes.get(child)!, 1);
    sizes.set(node, Math.min(size, Number.MAX_SAFE_INTEGER));
    for (const { child } of node.edges) tops.delete(child);
  }
  return [...tops].map((node) => {
    const top = { assetName: names.get(node)!, nodes: sizes.get(node)! };
    if (top.nodes > maxNodes) {
      const size = top.nodes === Number.MAX_SAFE_INTEGER ? `over ${top.nodes}` : top.nodes;
      report.problems.add(
        'too-large',
        node.at,
        `it expands to ${size} nodes; the limit is ${maxNodes}`,
        top,
      );
    }
    return top;
  });
}
