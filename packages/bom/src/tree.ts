import type { BomNode } from './bom.js';
import { show, showNodes, type Report } from './findings.js';
import type { ListedNode } from './nodes.js';

type Nodes = ReadonlyMap<string, ListedNode>;

/** Hangs each node under its parent, and gives the roots. */
export function linkTree(nodes: Nodes, report: Report): BomNode[] {
  const roots: BomNode[] = [];
  const orphans: ListedNode[] = [];
  for (const listed of nodes.values()) {
    const parent = parentOf(listed, nodes);
    if (parent) parent.node.children.push(listed.node);
    else if (listed.parentId === undefined) roots.push(listed.node);
    else orphans.push(listed);
  }
  for (const [parentId, children] of Map.groupBy(orphans, (orphan) => orphan.parentId)) {
    const names = showNodes(children.map(({ node }) => node.id));
    report.problems.add('unknown parents', `Unknown parent ${show(parentId)} of ${names}`);
  }
  for (const cycle of findCycles(nodes)) {
    const fault = cycle.length === 1 ? 'is its own parent' : 'are their own ancestors';
    report.problems.add('cycles', `Cycle: ${showNodes(cycle)} ${fault}`);
  }
  return roots;
}

/** Climbs from each node until it meets one already seen. Meeting its own trail closes a cycle. */
function* findCycles(nodes: Nodes): Generator<string[]> {
  const seen = new Set<ListedNode>();
  for (const start of nodes.values()) {
    const trail: ListedNode[] = [];
    let current: ListedNode | undefined = start;
    while (current && !seen.has(current)) {
      seen.add(current);
      trail.push(current);
      current = parentOf(current, nodes);
    }
    const entry = current ? trail.indexOf(current) : -1;
    if (entry >= 0) yield trail.slice(entry).map(({ node }) => node.id);
  }
}

function parentOf({ parentId }: ListedNode, nodes: Nodes): ListedNode | undefined {
  return parentId === undefined ? undefined : nodes.get(parentId);
}
