import type { Context } from '../context.js';
import { IDENTITY, isClose, multiply } from '../matrix.js';
import type { Item } from '../parts/items.js';
import type { Edge, Node } from './node.js';
import type { Settled } from './settle.js';

/**
 * A root has no link to carry its own transform. That goes into the links to its children or, if
 * it has geometry or several places, into a link from an assembly named after the file.
 */
export function placeRoots(
  { nodes, roots, main }: Settled,
  hasGeometry: (item: Item) => boolean,
  { items, rank, report }: Context,
): void {
  const used = new Set(nodes.flatMap(({ edges }) => edges.map(({ child }) => child)));
  const holders = new Map<string, Node>();
  for (const [node, edges] of Map.groupBy(roots, ({ child }) => child)) {
    if (used.has(node)) continue;
    const { file } = edges.reduce((a, b) =>
      rank.get(b.at.file)! > rank.get(a.at.file)! ? b : a,
    ).at;
    const places = distinctPlaces(edges.filter(({ at }) => at.file === file));
    const [{ at, matrix }] = places as [Edge];
    if (places.length === 1 && isClose(matrix)) continue;

    if (places.length === 1 && !hasGeometry(node.item)) {
      for (const edge of node.edges) edge.matrix = multiply(matrix!, edge.matrix ?? IDENTITY);
      const text =
        'it is a root away from the origin, so its transform is part of the links to its children';
      report.warnings.add('placed-root', at, text, node.item);
      continue;
    }
    const holder = holders.get(file) ?? {
      item: items.ofFile(file),
      at: { file },
      edges: [],
      defines: true,
    };
    holders.set(file, holder);
    for (const place of places) holder.edges.push(place);
    const text = 'it is a root away from the origin, so an assembly named after the file holds it';
    report.warnings.add('placed-root', at, text, node.item);
  }
  for (const holder of holders.values()) {
    nodes.push(holder);
    main.set(holder.item, holder);
    roots.push({ child: holder, at: holder.edges[0]!.at });
  }
}

/** Instances win over the occurrences that repeat them, and product views repeat each other. */
function distinctPlaces(edges: Edge[]): Edge[] {
  const instances = edges.filter(({ at }) => at.kind === 'instance');
  if (instances.some(({ matrix }) => matrix)) return instances;
  const placed = edges.filter(({ matrix }) => matrix);
  return placed.length > 0
    ? [...new Map(placed.map((edge) => [String(edge.matrix), edge])).values()]
    : [edges[0]!];
}
