import { randomUUID } from 'node:crypto';
import { type AssetRef, type Link, LinkType } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { assetNotFound } from '../not-found.js';
import { requireTags } from '../tags/require-tags.js';

/** Adds all of the links, or throws. Gives their IDs in the same order. */
export async function addLinks(tx: Tx, links: Link[], createdBy: string): Promise<string[]> {
  for (const link of links) requireWellFormed(link);
  await requireTags(tx, [...new Set(links.flatMap(({ tags }) => tags))]);
  const keyOf = await holdAssets(
    tx,
    links.flatMap(({ from, to }) => [from, to]),
  );
  const rows = links.map(({ from, to, type, alias, tags }): LinkRow => ({
    id: randomUUID(),
    from_key: String(keyOf(from)),
    to_key: String(keyOf(to)),
    type: type === LinkType.RELATED ? 'related' : 'parentChild',
    alias,
    tags: [...new Set(tags)],
  }));
  const { added, closing } = await insertLinks(tx, rows, { createdBy, imported: false });
  const repeated = links.find((_, index) => !added.has(rows[index]!.id));
  if (repeated) throw linkExists(repeated);
  const inCycle = links.find((_, index) => closing.has(rows[index]!.id));
  if (inCycle) throw cycle(inCycle);
  return rows.map(({ id }) => id);
}

export interface LinkRow {
  id: string;
  from_key: string;
  to_key: string;
  type: 'related' | 'parentChild';
  alias: string;
  tags: string[];
}

/** Passes over links that exist. Those that are `closing` lie on a cycle, and must not stay. */
export async function insertLinks(
  tx: Tx,
  rows: LinkRow[],
  { createdBy, imported }: { createdBy: string; imported: boolean },
): Promise<{ added: Set<string>; closing: Set<string> }> {
  // Links that share no asset can close a ring between them, so row locks would not do.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock('links'::regclass::oid::bigint)`;
  const inserted = await tx.$queryRaw<{ id: string }[]>`
    INSERT INTO links (id, from_key, to_key, type, alias, tags, created_by, imported)
    SELECT id, from_key, to_key, type, alias, tags, ${createdBy}, ${imported}
    FROM json_populate_recordset(NULL::links, ${JSON.stringify(rows)}::json)
    ON CONFLICT DO NOTHING RETURNING id`;
  const added = new Set(inserted.map(({ id }) => id));
  const nested = rows.filter(({ id, type }) => added.has(id) && type === 'parentChild');
  return { added, closing: await findLinksInCycles(tx, nested) };
}

export function requireWellFormed({ from, to, type, alias }: Link): void {
  if (label(from) === label(to)) {
    throw new VamsError('invalid', 'SELF_LINK', `Asset ${label(from)} cannot link to itself`);
  }
  if (alias && type === LinkType.RELATED) {
    const message = `Only a parentChild link can have an alias, such as "${alias}"`;
    throw new VamsError('invalid', 'ALIAS_NOT_ALLOWED', message);
  }
}

export function linkExists({ from, to, type, alias }: Link): VamsError {
  const aliased = alias ? `with the alias "${alias}"` : 'without an alias';
  const link =
    type === LinkType.RELATED
      ? `A related link between ${label(from)} and ${label(to)}`
      : `A link from ${label(from)} to ${label(to)} ${aliased}`;
  return new VamsError('invalid', 'LINK_EXISTS', `${link} already exists`);
}

/** Names nothing between the two ends, which the caller might not be allowed to see. */
function cycle({ from, to }: Link): VamsError {
  const message = `The link would make a cycle: ${label(to)} already contains ${label(from)}`;
  return new VamsError('invalid', 'LINK_CYCLE', message);
}

function label({ databaseId, assetId }: AssetRef): string {
  return `"${databaseId}/${assetId}"`;
}

/** Keeps the assets from being deleted until the commit, and gives a way to find their keys. */
async function holdAssets(tx: Tx, refs: AssetRef[]): Promise<(ref: AssetRef) => bigint> {
  const rows = await tx.$queryRaw<(AssetRef & { key: bigint })[]>`
    SELECT key, database_id AS "databaseId", asset_id AS "assetId" FROM assets
    WHERE archived_at IS NULL AND (database_id, asset_id) IN (SELECT * FROM unnest(
      ${refs.map(({ databaseId }) => databaseId)}::text[],
      ${refs.map(({ assetId }) => assetId)}::text[]))
    FOR KEY SHARE`;
  const keys = new Map(rows.map((row) => [label(row), row.key]));
  return (ref) => {
    const key = keys.get(label(ref));
    if (key === undefined) throw assetNotFound(ref);
    return key;
  };
}

/** UNION visits each ancestor once, however many ways lead to it. Archived assets count too. */
async function findLinksInCycles(tx: Tx, rows: LinkRow[]): Promise<Set<string>> {
  const found = await tx.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE added AS (
      SELECT * FROM unnest(${rows.map(({ id }) => id)}::text[],
        ${rows.map((row) => row.from_key)}::text[]::bigint[],
        ${rows.map((row) => row.to_key)}::text[]::bigint[]) AS added (id, from_key, to_key)
    ), above (start, key) AS (
      SELECT DISTINCT from_key, from_key FROM added
      UNION
      SELECT start, parent.from_key FROM above, LATERAL (
        SELECT DISTINCT from_key FROM links WHERE to_key = above.key AND type = 'parentChild'
      ) AS parent
    )
    SELECT id FROM added JOIN above ON start = from_key AND key = to_key`;
  return new Set(found.map(({ id }) => id));
}
