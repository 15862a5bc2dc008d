import { show, type Problems } from '../errors.js';
import { checkDepth } from '../gltf/json.js';
import type { AssemblyNode, Part } from '../types.js';
import { toTransform, type Transform } from './transform.js';

const NONE = [] as const;

/** A node of the tree, ready to be written any number of times. */
export interface Branch {
  node: AssemblyNode;
  transform: Transform;
  /** For the extra parent that a sheared node needs. */
  outer?: Transform;
  parts: readonly Part[];
  children: readonly Branch[];
  /** The glTF nodes and the placements of parts that it expands to, once `measure` has run. */
  nodes: number;
  placements: number;
}

/**
 * Checks the tree, and gives a branch for each node object: children before their parents, the
 * root last. A node used many times is visited once, so this is quick however far the tree expands.
 */
export function planTree(root: AssemblyNode, problems: Problems): Branch[] {
  const planned = new Map<AssemblyNode, Branch>();
  const ancestors = new Set([root]);
  const stack = [{ node: root, nextChild: 0 }];
  for (let top; (top = stack.at(-1));) {
    const { node } = top;
    const children = node.children ?? NONE;
    const child = children[top.nextChild++];
    if (!child) {
      stack.pop();
      ancestors.delete(node);
      const branches = children.map((own) => planned.get(own)!);
      planned.set(node, plan(node, branches, problems));
    } else if (ancestors.has(child)) {
      problems.add(`Node ${show(child.name)}: it contains itself, below ${show(node.name)}`);
    } else if (planned.has(child)) {
      continue;
    } else if (!child.children) {
      planned.set(child, plan(child, NONE, problems));
    } else {
      ancestors.add(child);
      stack.push({ node: child, nextChild: 0 });
    }
  }
  return [...planned.values()];
}

function plan(node: AssemblyNode, children: readonly Branch[], problems: Problems): Branch {
  let transform: Transform = {};
  let outer: Transform | undefined;
  try {
    if (node.matrix) ({ own: transform, outer } = toTransform(node.matrix));
    if (node.extras) checkDepth(node.extras, 'its extras are');
  } catch (error) {
    problems.absorb(error, `Node ${show(node.name)}`);
  }
  return { node, transform, outer, parts: node.parts ?? NONE, children, nodes: 0, placements: 0 };
}

/** Fills in what each branch expands to, given the number of nodes in each part. */
export function measure(branches: Branch[], nodesIn: (part: Part) => number): void {
  for (const branch of branches) {
    branch.nodes = branch.outer ? 2 : 1;
    branch.placements = branch.parts.length;
    for (const part of branch.parts) branch.nodes += nodesIn(part);
    for (const child of branch.children) {
      branch.nodes += child.nodes;
      branch.placements += child.placements;
    }
  }
}
