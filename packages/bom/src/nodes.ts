import type { BomNode } from './bom.js';
import type { NodeEntry } from './document.js';
import { isBlank, readName } from './fields.js';
import { show, showNodes, type Report } from './findings.js';
import { readMatrix } from './matrix.js';

/** A node as the file lists it, before it is linked into a tree. */
export interface ListedNode {
  node: BomNode;
  parentId: string | undefined;
  place: string;
}

/**
 * The nodes by ID, in file order. A node with a bad field is reported and kept, so that its
 * children are not blamed as well.
 */
export function readNodes(entries: NodeEntry[], report: Report): Map<string, ListedNode> {
  const nodes = new Map<string, ListedNode>();
  for (const entry of entries) {
    const listed = readNode(entry, report);
    if (!listed) continue;
    const { id } = listed.node;
    const first = nodes.get(id);
    if (first) {
      const message = `Duplicate node ${show(id)}: ${first.place} and ${listed.place}`;
      report.problems.add('duplicate nodes', message);
    } else {
      nodes.set(id, listed);
    }
  }
  return nodes;
}

function readNode({ place, fields }: NodeEntry, report: Report): ListedNode | undefined {
  const id = readName(fields.node, `"node" of ${place}`, report);
  const owner = id === undefined ? place : `node ${show(id)}`;
  const source = readName(fields.source, `"source" of ${owner}`, report) ?? '';
  const parentId = isBlank(fields.parent_node)
    ? undefined
    : readName(fields.parent_node, `"parent_node" of ${owner}`, report);
  const matrix = isBlank(fields.matrix) ? undefined : readMatrix(fields.matrix, owner, report);
  if (id === undefined) return undefined;

  const node: BomNode = { id, source, children: [] };
  if (matrix) node.matrix = matrix;
  if (fields.bomdata !== undefined) node.bomdata = fields.bomdata;
  return { node, parentId, place };
}

export function checkSourcesExist(
  nodes: BomNode[],
  sources: ReadonlyMap<string, unknown>,
  report: Report,
): void {
  const strays = nodes.filter(({ source }) => source && !sources.has(source));
  for (const [source, users] of Map.groupBy(strays, (node) => node.source)) {
    const names = showNodes(users.map(({ id }) => id));
    report.problems.add(
      'unknown sources',
      `Unknown source ${show(source)} of ${names}: it is not in "sources"`,
    );
  }
}
