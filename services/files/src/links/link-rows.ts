import { type Link, LinkType } from '@vams/contracts';
import { isUuid, VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { Prisma } from '../generated/client.js';

export function findLink(tx: Tx, id: string): Promise<Link> {
  return select(tx, id, Prisma.empty);
}

/** Changes to one link and its metadata take turns by this lock. */
export function lockLink(tx: Tx, id: string): Promise<Link> {
  return select(tx, id, Prisma.sql`FOR NO KEY UPDATE OF links`);
}

async function select(tx: Tx, id: string, lock: Prisma.Sql): Promise<Link> {
  const [row] = await tx.$queryRaw<(Omit<Link, 'type'> & { type: string })[]>`
    SELECT links.type, alias, links.tags,
      json_build_object('databaseId', a.database_id, 'assetId', a.asset_id) AS "from",
      json_build_object('databaseId', b.database_id, 'assetId', b.asset_id) AS "to"
    FROM links JOIN assets a ON a.key = from_key JOIN assets b ON b.key = to_key
    WHERE id = ${isUuid(id) ? id : null}::uuid ${lock}`;
  if (!row) throw new VamsError('notFound', 'LINK_NOT_FOUND', `Asset link "${id}" does not exist`);
  return { ...row, type: row.type === 'related' ? LinkType.RELATED : LinkType.PARENT_CHILD };
}
