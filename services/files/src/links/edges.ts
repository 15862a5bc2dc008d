import type { AssetRef, Filter } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { Prisma } from '../generated/client.js';
import { assetVisible } from '../visibility.js';

export const MAX_LINKS = 100_000;

/** A link as it is followed, with the asset that it leads to. */
export interface Edge extends AssetRef {
  near: bigint;
  far: bigint;
  name: string;
  visible: boolean;
  linkId: string;
  alias: string;
}

const STEPS = {
  children: Prisma.sql`SELECT id, alias, to_key AS far FROM links
    WHERE from_key = reached.key AND type = 'parentChild'`,
  parents: Prisma.sql`SELECT id, alias, from_key AS far FROM links
    WHERE to_key = reached.key AND type = 'parentChild'`,
  related: Prisma.sql`SELECT id, alias, CASE reached.key WHEN to_key THEN from_key ELSE to_key END AS far
    FROM links WHERE reached.key IN (from_key, to_key) AND type = 'related'`,
};

interface Walk {
  start: bigint;
  toward: keyof typeof STEPS;
  /** Whether to go on from each visible asset that is reached. */
  deep: boolean;
  filter: Filter;
}

/** Each link that a walk meets, once, in the order of names. Archived assets are left out. */
export async function findEdges(tx: Tx, { start, toward, deep, filter }: Walk): Promise<Edge[]> {
  // OFFSET 0 holds the planner to index look-ups. With the statistics from before a large import,
  // it would scan a whole table at every level.
  const step = Prisma.sql`
    SELECT far, id AS "linkId", alias, asset.* FROM (${STEPS[toward]} OFFSET 0) AS link, LATERAL (
      SELECT database_id AS "databaseId", asset_id AS "assetId", name,
        (${assetVisible(filter)}) AS visible
      FROM assets WHERE assets.key = far AND archived_at IS NULL OFFSET 0
    ) AS asset OFFSET 0`;
  const edges = await tx.$queryRaw<Edge[]>`
    WITH RECURSIVE reached (key) AS (
      SELECT ${start}::bigint
      UNION
      SELECT far FROM reached, LATERAL (${step}) AS edge WHERE ${deep} AND visible
    )
    SELECT * FROM (
      SELECT reached.key AS near, edge.* FROM reached, LATERAL (${step}) AS edge
      LIMIT ${MAX_LINKS + 1}
    ) AS edges ORDER BY name COLLATE "C", far, alias`;
  if (edges.length > MAX_LINKS) {
    const message = `More than ${MAX_LINKS} links lead from this asset to its ${toward}`;
    throw new VamsError('invalid', 'TOO_MANY_LINKS', message);
  }
  return edges;
}

export function countWithheld(edges: Edge[]): number {
  return edges.filter(({ visible }) => !visible).length;
}

/** The visible edges, by the asset that they start from. */
export function visibleByNear(edges: Edge[]): Map<bigint, Edge[]> {
  return Map.groupBy(
    edges.filter(({ visible }) => visible),
    ({ near }) => near,
  );
}
