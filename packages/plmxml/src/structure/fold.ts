import { show, type Report } from '../findings.js';
import { fingerprint, TOLERANCE } from '../matrix.js';
import type { Item } from '../parts/items.js';
import { awsName } from '../parts/names.js';
import { sequenceOf, type Edge, type Node } from './node.js';
import { pairUp, type Placed } from './same.js';

const MAX_SHOWN_IN_CYCLE = 10;

/**
 * Visits what `starts` lead to, children first and without recursion. An edge that would close a
 * cycle is reported and removed.
 */
export function childrenFirst(starts: Iterable<Node>, report: Report): Node[] {
  const done = new Set<Node>();
  const path: { node: Node; next: number; kept: Edge[] }[] = [];
  const depths = new Map<Node | Item, number>();
  // Parts without a product ID may share a name with their parent.
  const identity = (node: Node): Node | Item =>
    node.item.identified && node.defines ? node.item : node;
  const enter = (node: Node): void =>
    void depths.set(identity(node), path.push({ node, next: 0, kept: [] }) - 1);

  for (const start of starts) {
    if (!done.has(start)) enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { node } = top;
      const edge = node.edges[top.next++];
      if (!edge) {
        node.edges = top.kept;
        done.add(node);
        depths.delete(identity(node));
        path.pop();
        continue;
      }
      const depth = depths.get(identity(edge.child));
      if (depth === undefined) {
        top.kept.push(edge);
        if (!done.has(edge.child)) enter(edge.child);
        continue;
      }
      const names = path
        .slice(depth, depth + MAX_SHOWN_IN_CYCLE)
        .map((each) => show(awsName(each.node.item.itemRevision)));
      if (path.length - depth > MAX_SHOWN_IN_CYCLE) names.push('…');
      report.problems.add(
        'cycle',
        edge.at,
        `it contains itself: ${[...names, names[0]].join(' > ')}`,
        edge.child.item,
      );
      node.incomplete = true;
    }
  }
  return [...done];
}

/**
 * Maps each node to the first one of its part that has the same children in the same places.
 * @param nodes Children first.
 */
export function foldAlike(
  nodes: Node[],
  onAlike?: (node: Node, pairs: [Edge, Edge][]) => void,
): Map<Node, Node> {
  const firsts = new Map<Node, Node>();
  const numbers = new Map<Node | Item, number>();
  const numberOf = (node: Node): number => {
    const key = node.defines ? firsts.get(node)! : node.item;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key)!;
  };
  type Child = Placed & { edge: Edge };
  const known = new Map<string, Map<number, { node: Node; children: Child[] }[]>>();

  for (const node of nodes) {
    if (!node.defines) continue;
    const children = node.edges.map((edge): Child => ({
      key: `${numberOf(edge.child)} ${sequenceOf(edge) ?? ''}`,
      matrix: edge.matrix,
      edge,
    }));
    const signature = [node.item.key, ...children.map(({ key }) => key).sort()].join('\0');
    const slots = known.get(signature) ?? new Map<number, { node: Node; children: Child[] }[]>();
    known.set(signature, slots);
    // Alike nodes fall in neighbouring slots, so a part with many variants is not quadratic.
    const sum = children.reduce((total, { matrix }) => total + fingerprint(matrix), 0);
    const slot = Math.floor(sum / (children.length || 1) / TOLERANCE);

    for (const other of [slot, slot - 1, slot + 1].flatMap((each) => slots.get(each) ?? [])) {
      const pairs = pairUp(other.children, children);
      if (!pairs) continue;
      firsts.set(node, other.node);
      onAlike?.(
        node,
        pairs.map(([a, b]) => [a.edge, b.edge]),
      );
      break;
    }
    if (firsts.has(node)) continue;
    firsts.set(node, node);
    if (!slots.get(slot)?.push({ node, children })) slots.set(slot, [{ node, children }]);
  }
  return firsts;
}
