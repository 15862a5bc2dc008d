import type { Context } from '../context.js';
import type { Item } from '../parts/items.js';
import type { Element } from '../xml/element.js';
import type { Edge, Node, Structure } from './node.js';

/** Reads instance graphs, in which a view lists its instances and transforms are local. */
export function readInstances({ elements, references, items, report }: Context): Structure {
  const nodes = new Map<Element, Node>();
  const nodeOf = (element: Element): Node => {
    const node = nodes.get(element) ?? {
      item: items.of(element),
      at: element,
      edges: [],
      defines: false,
    };
    nodes.set(element, node);
    return node;
  };
  const listed = new Set<Element>();
  const placed = new Set<Node>();
  const edgeOf = (instance: Element, parent?: Item): Edge | undefined => {
    listed.add(instance);
    if (!instance.attributes.partRef) {
      report.problems.add('dangling-reference', instance, 'an instance has no partRef', parent);
    }
    const target = references.one(instance, 'partRef', ['view', 'revision', 'master'], parent);
    if (!target) return undefined;
    const child = nodeOf(target);
    // Seen from its own file, a part that only other files use is still a root.
    if (target.file === instance.file) placed.add(child);
    const matrix = references.transform(instance, child.item);
    return matrix === null
      ? undefined
      : { child, at: instance, matrix, userData: instance.userData };
  };

  const views = elements.filter(({ kind }) => kind === 'view');
  for (const view of views) {
    const node = nodeOf(view);
    for (const instance of references.all(view, 'instanceRefs', ['instance'], node.item)) {
      const edge = instance && edgeOf(instance, node.item);
      if (edge) node.edges.push(edge);
      else node.incomplete = true;
    }
    node.defines = node.edges.length > 0 || view.attributes.type === 'solid';
  }

  const roots: Edge[] = [];
  const rooted = new Set<Element | undefined>();
  const addRoot = (instance: Element): void => {
    const edge = edgeOf(instance);
    if (edge) roots.push(edge);
  };
  for (const graph of elements.filter(({ kind }) => kind === 'graph')) {
    const attribute = graph.attributes.rootRefs ? 'rootRefs' : 'rootInstanceRef';
    for (const root of references.all(graph, attribute, ['instance', 'view'])) {
      if (root) rooted.add(graph);
      if (root?.kind === 'instance') addRoot(root);
      else if (root) roots.push({ child: nodeOf(root), at: root });
    }
  }
  for (const element of elements) {
    if (element.kind === 'instance' && !listed.has(element) && !rooted.has(element.parent))
      addRoot(element);
  }
  for (const view of views) {
    const node = nodeOf(view);
    if (node.edges.length > 0 && !placed.has(node) && !rooted.has(view.parent))
      roots.push({ child: node, at: view });
  }
  return { nodes: [...nodes.values()], roots };
}
