import type { Edge } from './edges.js';

/** How an asset is reached from the start of a walk. */
export interface Reach {
  /** One of the edges that lead to it. */
  edge: Edge;
  /** The number of ways, which stops growing where a number would no longer be exact. */
  ways: number;
  shortest: number;
  longest: number;
}

/** Counts the ways to each asset without following them: each edge is looked at twice. */
export function measureReach(start: bigint, edgesFrom: Map<bigint, Edge[]>): Reach[] {
  const reaches = new Map<bigint, Reach & { waiting: number }>();
  for (const edge of [...edgesFrom.values()].flat()) {
    const known = reaches.get(edge.far);
    if (known) known.waiting++;
    else reaches.set(edge.far, { edge, ways: 0, shortest: Infinity, longest: 0, waiting: 1 });
  }
  const settled = [{ key: start, ways: 1, shortest: 0, longest: 0 }];
  for (const near of settled) {
    for (const { far } of edgesFrom.get(near.key) ?? []) {
      const reach = reaches.get(far)!;
      reach.ways = Math.min(reach.ways + near.ways, Number.MAX_SAFE_INTEGER);
      reach.shortest = Math.min(reach.shortest, near.shortest + 1);
      reach.longest = Math.max(reach.longest, near.longest + 1);
      if (--reach.waiting === 0) settled.push({ key: far, ...reach });
    }
  }
  return [...reaches.values()];
}
