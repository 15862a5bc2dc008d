import { type Link, LinkType } from '@vams/contracts';
import { isUuid, VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';

const END = { select: { databaseId: true, assetId: true } };

export async function findLink(tx: Tx, id: string): Promise<Link> {
  const row =
    isUuid(id) && (await tx.link.findUnique({ where: { id }, include: { from: END, to: END } }));
  if (!row) throw new VamsError('notFound', 'LINK_NOT_FOUND', `Asset link "${id}" does not exist`);
  const { from, to, type, alias, tags } = row;
  return {
    from,
    to,
    type: type === 'related' ? LinkType.RELATED : LinkType.PARENT_CHILD,
    alias,
    tags,
  };
}

/** Changes to one link and its metadata take turns by this lock. */
export async function lockLink(tx: Tx, id: string): Promise<Link> {
  if (isUuid(id)) await tx.$executeRaw`SELECT FROM links WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return findLink(tx, id);
}
