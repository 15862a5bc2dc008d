import type { Tx } from '../assets/asset-rows.js';
import { databaseNotFound } from '../not-found.js';

export async function requireDatabase(tx: Tx, id: string, includeDeleted = false): Promise<void> {
  const where = includeDeleted ? { id } : { id, deletedAt: null };
  if ((await tx.database.count({ where })) === 0) throw databaseNotFound(id);
}

/** Refuses a database that is deleted, and keeps any other from being deleted until the commit. */
export async function holdDatabase(tx: Tx, id: string): Promise<void> {
  const held = await tx.$executeRaw`
    SELECT FROM databases WHERE id = ${id} AND deleted_at IS NULL FOR SHARE`;
  if (held === 0) throw databaseNotFound(id);
}
