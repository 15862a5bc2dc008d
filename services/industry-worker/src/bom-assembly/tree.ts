import type { AssemblyNode, Part } from '@vams/assembly';
import type { BomNode } from '@vams/bom';
import { nodeName } from './names.js';

type Growing = AssemblyNode & { children: AssemblyNode[] };

export function toAssemblyTree(root: BomNode, parts: Map<string, Part[]>): AssemblyNode {
  const convert = (node: BomNode, parent?: BomNode): Growing => ({
    name: nodeName(node, parent),
    matrix: node.matrix,
    extras: { node: node.id, source: node.source, bomdata: node.bomdata },
    parts: parts.get(node.source),
    children: [],
  });
  const tree = convert(root);
  // A queue rather than recursion, since a BOM may be very deep.
  const queue: [BomNode, Growing][] = [[root, tree]];
  for (const [node, converted] of queue) {
    for (const child of node.children) {
      const convertedChild = convert(child, node);
      converted.children.push(convertedChild);
      queue.push([child, convertedChild]);
    }
  }
  return tree;
}
