import type { Context } from '../context.js';
import { IDENTITY, invert, multiply, type Matrix } from '../matrix.js';
import type { TransformReading } from '../model.js';
import type { Edge, Node, Structure } from './node.js';
import type { Occurrence } from './occurrence-tree.js';
import { chooseReading } from './reading.js';

/** Makes a node of each occurrence, with local transforms on its edges. */
export function readOccurrences(
  tree: Occurrence[],
  context: Context,
): Structure & { readings: Map<string, TransformReading> } {
  const readings = new Map<string, TransformReading>();
  for (const [file, own] of Map.groupBy(tree, ({ at }) => at.file)) {
    if (own.some(({ transform }) => transform)) readings.set(file, chooseReading(own, context));
  }
  const nodes = new Map<Occurrence, Node>();
  for (const each of tree) {
    const { item, at, incomplete } = each;
    if (item) nodes.set(each, { item, at, edges: [], defines: false, incomplete });
  }

  const roots: Edge[] = [];
  /** Null where a problem, already reported, hides where the occurrence is. */
  const worlds = new Map<Occurrence, Matrix | null>();
  for (const each of tree) {
    const { at, parent, transform, children } = each;
    const above = parent ? worlds.get(parent)! : IDENTITY;
    const absolute = readings.get(at.file) === 'absolute';
    let matrix = transform;
    if (transform && absolute && parent) matrix = above && toLocal(each, above, transform, context);
    if (children.length > 0) {
      const inherited = transform === undefined ? above : null;
      worlds.set(
        each,
        transform ? (absolute ? transform : above && multiply(above, transform)) : inherited,
      );
    }

    const [child, holder] = [nodes.get(each), parent && nodes.get(parent)];
    if (!child || matrix === null) {
      if (holder) holder.incomplete = true;
      continue;
    }
    const edge = { child, at, matrix, userData: at.userData };
    if (holder) {
      holder.edges.push(edge);
      holder.defines = true;
    } else if (!parent && !each.orphan) {
      roots.push(edge);
      child.defines = true;
    }
  }
  return { nodes: [...nodes.values()], roots, readings };
}

function toLocal(
  { parent }: Occurrence,
  above: Matrix,
  world: Matrix,
  { report }: Context,
): Matrix | null {
  const inverse = invert(above);
  const local = inverse && multiply(inverse, world);
  if (local?.every(Number.isFinite)) return local;
  const text =
    'its Transform is singular, so the absolute transforms of its children cannot be made local';
  report.problems.add('bad-transform', parent!.at, text, parent!.item);
  return null;
}
