import { show, type Problems } from '../errors.js';
import { checkDepth } from '../gltf/json.js';
import type { AssemblyNode, Part } from '../types.js';
import { toTransform, type Transform } from './transform.js';

/** Cut from a list of objects: V8 types a bare `[]` as integers, which slows every loop it meets. */
const NONE: readonly never[] = [{}].slice(1) as never[];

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
  const stack = [{ node: root, nextChild: 0, branches: [] as Branch[] }];
  const finish = (node: AssemblyNode, children: readonly Branch[]): void => {
    const branch = plan(node, children, problems);
    planned.set(node, branch);
    stack.at(-1)?.branches.push(branch);
  };
  for (let top; (top = stack.at(-1));) {
    const { node, branches } = top;
    const child = node.children?.[top.nextChild++];
    if (!child) {
      stack.pop();
      ancestors.delete(node);
      finish(node, branches);
    } else if (planned.has(child)) {
      branches.push(planned.get(child)!);
    } else if (!child.children) {
      finish(child, NONE);
    } else if (ancestors.has(child)) {
      problems.add(`Node ${show(child.name)}: it contains itself, below ${show(node.name)}`);
    } else {
      ancestors.add(child);
      stack.push({ node: child, nextChild: 0, branches: [] });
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

export function partsIn(branches: Branch[]): Set<Part> {
  const parts = new Set<Part>();
  for (const branch of branches) for (const part of branch.parts) parts.add(part);
  return parts;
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
