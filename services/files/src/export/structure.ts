import type {
  AssetRef,
  ReadStructureRequest,
  ReadStructureResponse,
  StructureAsset,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { MAX_LINKS } from '../links/edges.js';
import { assetVisible } from '../visibility.js';

interface AssetRow extends AssetRef {
  key: bigint;
  name: string;
  distributable: boolean;
  archived: boolean;
  visible: boolean;
}

interface LinkRow {
  id: string;
  parent: bigint;
  child: bigint;
  alias: string;
  metadata: Record<string, string> | null;
}

export async function readStructure(
  tx: Tx,
  request: ReadStructureRequest,
): Promise<ReadStructureResponse> {
  const reached = await reachAssets(tx, request);
  const visible = reached.filter((asset) => asset.visible);
  const places = new Map(visible.map(({ key }, place) => [key, place]));
  const assets = visible.map(
    ({ databaseId, assetId, name, distributable, archived }): StructureAsset => {
      const ref = { databaseId, assetId };
      return { ref, name, distributable, archived, links: [], withheldLinks: 0 };
    },
  );
  const withheld = reached.filter((asset) => !asset.visible && !asset.archived);
  const withheldKeys = new Set(withheld.map(({ key }) => key));

  const parents = visible.filter(({ archived }) => !archived).map(({ key }) => key);
  for (const { id, alias, metadata, ...ends } of await readLinks(tx, parents, request)) {
    const parent = assets[places.get(ends.parent)!]!;
    const child = places.get(ends.child);
    if (withheldKeys.has(ends.child)) parent.withheldLinks++;
    if (child === undefined) continue;
    parent.links.push({ id, child, alias: alias || undefined, metadata: metadata ?? {} });
  }
  // The sort is stable, so the links to one child stay in the order of their aliases.
  for (const { links } of assets) links.sort((a, b) => a.child - b.child);
  return { assets, withheld: withheld.map(({ databaseId, assetId }) => ({ databaseId, assetId })) };
}

/** In the order of names. OFFSET 0 holds the planner to index look-ups, whatever its statistics. */
function reachAssets(tx: Tx, { roots, filter }: ReadStructureRequest): Promise<AssetRow[]> {
  return tx.$queryRaw`
    WITH RECURSIVE reached (key) AS (
      SELECT asset.key FROM json_to_recordset(${JSON.stringify(roots)}::text::json)
        AS root ("databaseId" text, "assetId" text), LATERAL (
        SELECT key FROM assets WHERE database_id = "databaseId" AND asset_id = "assetId"
        OFFSET 0) AS asset
      UNION
      SELECT to_key FROM reached, LATERAL (
        SELECT key FROM assets
        WHERE assets.key = reached.key AND archived_at IS NULL AND (${assetVisible(filter)})
        OFFSET 0) AS parent, LATERAL (
        SELECT to_key FROM links WHERE from_key = parent.key AND type = 'parentChild'
        OFFSET 0) AS link
    )
    SELECT asset.* FROM reached, LATERAL (
      SELECT key, database_id AS "databaseId", asset_id AS "assetId", name, distributable,
        archived_at IS NOT NULL AS archived, (${assetVisible(filter)}) AS visible
      FROM assets WHERE assets.key = reached.key OFFSET 0) AS asset
    ORDER BY name COLLATE "C", "databaseId", "assetId"`;
}

async function readLinks(
  tx: Tx,
  parents: bigint[],
  { metadataNames, maxValueLength }: ReadStructureRequest,
): Promise<LinkRow[]> {
  const links = await tx.$queryRaw<LinkRow[]>`
    SELECT id::text, from_key AS parent, to_key AS child, alias, (
      SELECT json_object_agg(name, left(value, ${maxValueLength}::int) ORDER BY name) FROM metadata
      WHERE link_id = link.id AND lower(name) = ANY (${metadataNames}::text[])) AS metadata
    FROM (
      SELECT link.* FROM unnest(${parents}::bigint[]) AS parent (key), LATERAL (
        SELECT id, from_key, to_key, alias FROM links
        WHERE from_key = parent.key AND type = 'parentChild' OFFSET 0) AS link
      LIMIT ${MAX_LINKS + 1}) AS link
    ORDER BY length(alias), alias`;
  if (links.length <= MAX_LINKS) return links;
  const message = `More than ${MAX_LINKS} links lie below the assets to build from`;
  throw new VamsError('invalid', 'TOO_MANY_LINKS', message);
}
