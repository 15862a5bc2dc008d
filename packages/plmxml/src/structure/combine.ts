import type { Context } from '../context.js';
import type { Element } from '../xml/element.js';
import type { Node, Structure } from './node.js';

/**
 * Where a file gives a part's children both as instances and as occurrences, the instances win,
 * unless only the occurrences have transforms. They gain the user data of their occurrences.
 */
export function combine(
  graph: Structure,
  tree: Structure,
  { references, report }: Context,
): Structure {
  const both = { nodes: [...graph.nodes, ...tree.nodes], roots: [...graph.roots, ...tree.roots] };
  if (graph.nodes.length === 0 || tree.nodes.length === 0) return both;

  const userData = new Map<Element | undefined, Element['userData']>();
  for (const { at } of tree.nodes.flatMap(({ edges }) => edges)) {
    const instance = references.existing(at, 'instanceRefs', 'instance').at(-1);
    if (instance && !userData.get(instance)) userData.set(instance, at.userData);
  }
  for (const edge of graph.nodes.flatMap(({ edges }) => edges)) {
    edge.userData = { ...userData.get(edge.at), ...edge.userData };
  }

  const keyOf = ({ at, item }: Node): string => `${at.file}\0${item.key}`;
  const isPlaced = (nodes: Node[]): boolean =>
    nodes.some(({ edges }) => edges.some(({ matrix }) => matrix));
  const occurrencesOf = Map.groupBy(
    tree.nodes.filter(({ defines }) => defines),
    keyOf,
  );
  for (const [key, views] of Map.groupBy(
    graph.nodes.filter(({ edges }) => edges.length > 0),
    keyOf,
  )) {
    const occurrences = occurrencesOf.get(key);
    if (!occurrences) continue;
    const [winners, losers] =
      isPlaced(occurrences) && !isPlaced(views) ? [occurrences, views] : [views, occurrences];
    const counts = new Set(winners.map(({ edges }) => edges.length));
    for (const loser of losers) {
      if (loser.edges.length > 0 && !counts.has(loser.edges.length)) {
        const text = `it has ${loser.edges.length} children here, but the ${winners[0]!.edges.length} from line ${winners[0]!.at.line} were taken`;
        report.warnings.add('replaced', loser.at, text, loser.item);
      }
      Object.assign(loser, { edges: [], defines: false });
    }
  }
  return both;
}
