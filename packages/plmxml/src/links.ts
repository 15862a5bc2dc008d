import { show, type Report } from './findings.js';
import { IDENTITY } from './matrix.js';
import type { Link } from './model.js';
import { cut, oneLine } from './parts/names.js';
import { sequenceOf, type Edge, type Node } from './structure/node.js';

/** Leaves room for a suffix in an alias of 128 characters. */
const MAX_SEQUENCE = 120;
/** On a link without a matrix, these keys would be taken for its transform. */
const TRANSFORM_KEYS = ['Translation', 'Transform', 'Rotation', 'Scale'];

export function linksOf(node: Node, names: Map<Node, string>, report: Report): Link[] {
  const parent = names.get(node)!;
  const links: Link[] = [];
  for (const [child, edges] of Map.groupBy(node.edges, (edge) => names.get(edge.child)!)) {
    const sequences = edges.map((edge) => cut(oneLine(sequenceOf(edge) ?? ''), MAX_SEQUENCE));
    const reserved = new Set(sequences);
    const counts = new Map<string, number>();
    for (const [index, edge] of edges.entries()) {
      const sequence = sequences[index]!;
      let count = counts.get(sequence) ?? 0;
      let alias = sequence;
      if (sequence && count === 0) count++;
      else {
        do alias = sequence ? `${sequence}.${++count}` : String(++count);
        while (reserved.has(alias));
        reserved.add(alias);
      }
      if (sequence && counts.get(sequence) === 1) {
        const text = `it has ${show(child)} more than once as number ${show(sequence)}, so the aliases go on with ${show(alias)}`;
        report.warnings.add('duplicate-sequence', edge.at, text, { assetName: parent });
      }
      counts.set(sequence, count);
      links.push({ parent, child, alias, ...contentOf(edge) });
    }
  }
  return links;
}

function contentOf(edge: Edge): Pick<Link, 'matrix' | 'userData'> {
  const { Matrix, ...userData } = edge.userData ?? {};
  if (Matrix) userData['UserData.Matrix'] = Matrix;
  const sequence = sequenceOf(edge);
  if (sequence) userData.SequenceNumber = userData.sequence_number = sequence;
  const matrix =
    edge.matrix ?? (TRANSFORM_KEYS.some((key) => key in userData) ? [...IDENTITY] : undefined);
  return matrix ? { matrix, userData } : { userData };
}
