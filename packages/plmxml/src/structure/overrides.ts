import type { Context } from '../context.js';
import { isClose, multiply, IDENTITY } from '../matrix.js';
import type { Element } from '../xml/element.js';
import type { Edge, Node, Structure } from './node.js';

/**
 * An Occurrence outside any tree names one path of instances, and may move the last. Viewers save
 * exploded views that way, so the instance's own transform stands unless overrides are asked for.
 */
export function readOverrides(overrides: Element[], graph: Structure, context: Context): void {
  if (overrides.length === 0) return;
  const { references, options, report } = context;
  const paths = new InstancePaths(graph);
  for (const override of overrides) {
    const instances = references.all(override, 'instanceRefs', ['instance']);
    if (!instances.every((each) => each !== undefined)) continue;
    const chain = paths.follow(instances);
    const last = chain?.at(-1);
    const matrix = references.transform(override, last?.child.item);
    if (!matrix) continue;
    if (!chain || !last) {
      report.warnings.add(
        'override',
        override,
        'an Occurrence is ignored, as its instanceRefs are no path from a root',
      );
      continue;
    }
    // Files repeat the instance's local transform here, and the schema has the accumulated one.
    const world = chain.reduce((above, edge) => multiply(above, edge.matrix ?? IDENTITY), IDENTITY);
    if (isClose(matrix, last.matrix) || isClose(matrix, world)) continue;
    if (options.applyOverrides || !last.matrix) {
      paths.unshare(instances).matrix = matrix;
    } else {
      const text = `an Occurrence moves it, as in an exploded view. It stays where its instance on line ${last.at.line} puts it, unless overrides are applied`;
      report.warnings.add('override', override, text, last.child.item);
    }
  }
}

class InstancePaths {
  private readonly indexes = new Map<Edge[], Map<Element, Edge>>();
  private readonly uses = new Map<Node, number>();

  constructor(private readonly graph: Structure) {
    this.count(graph.roots);
    for (const { edges } of graph.nodes) this.count(edges);
  }

  follow(instances: Element[]): Edge[] | undefined {
    const chain: Edge[] = [];
    for (const instance of instances) {
      const edge = this.step(chain.at(-1), instance);
      if (!edge) return undefined;
      chain.push(edge);
    }
    return chain;
  }

  /** Copies the shared nodes along a path, so that its last edge is on no other path. */
  unshare(instances: Element[]): Edge {
    let edge: Edge | undefined;
    for (const instance of instances) {
      if (edge && this.uses.get(edge.child)! > 1) {
        const shared = edge.child;
        this.uses.set(shared, this.uses.get(shared)! - 1);
        edge.child = { ...shared, edges: shared.edges.map((each) => ({ ...each })) };
        this.graph.nodes.push(edge.child);
        this.count([edge, ...edge.child.edges]);
      }
      edge = this.step(edge, instance);
    }
    return edge!;
  }

  private step(from: Edge | undefined, instance: Element): Edge | undefined {
    const edges = from?.child.edges ?? this.graph.roots;
    const index = this.indexes.get(edges) ?? new Map(edges.map((edge) => [edge.at, edge]));
    this.indexes.set(edges, index);
    return index.get(instance);
  }

  private count(edges: Edge[]): void {
    for (const { child } of edges) this.uses.set(child, (this.uses.get(child) ?? 0) + 1);
  }
}
