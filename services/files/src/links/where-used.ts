import type { ListUsagesResponse, PageRequest } from '@vams/contracts';
import { readPageToken, toPage } from '@vams/platform';
import { z } from 'zod';
import { countWithheld, type Edge, visibleByNear } from './edges.js';
import { measureReach, type Reach } from './reach.js';

const Place = z.tuple([z.int(), z.int()]);
type Place = z.infer<typeof Place>;

const placeOf = ({ shortest, edge }: Reach): Place => [shortest, Number(edge.far)];
const compare = (a: Place, b: Place): number => a[0] - b[0] || a[1] - b[1];

/** A page of the assemblies that the edges lead up to from a part, the nearest first. */
export function pageOfUsages(part: bigint, edges: Edge[], page: PageRequest): ListUsagesResponse {
  const after = readPageToken(page, Place) ?? [0, 0];
  const remaining = measureReach(part, visibleByNear(edges))
    .filter((reach) => compare(placeOf(reach), after) > 0)
    .toSorted((a, b) => compare(placeOf(a), placeOf(b)));
  const { rows, nextToken } = toPage(remaining, page, placeOf);
  const contained = new Set(edges.map(({ near }) => near));
  const usages = rows.map(({ edge: { far, databaseId, assetId, name }, ways, shortest }) => ({
    assembly: { databaseId, assetId },
    name,
    quantity: ways,
    depth: shortest,
    topLevel: !contained.has(far),
  }));
  return { usages, withheld: countWithheld(edges), nextToken };
}
