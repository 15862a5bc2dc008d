import type { Filter } from '@vams/contracts';
import { objectRefusal } from '@vams/platform';
import { Prisma } from '../generated/client.js';
import { assetVisible } from '../visibility.js';
import type { Run } from './run.js';

export type Right = 'GET' | 'PUT' | 'POST' | 'DELETE';

/** The asset that a name stands for, with the actor's rights on it. */
export interface Target extends Record<Right, boolean> {
  name: string;
  /** Null, like `assetId`, for one that does not exist yet. */
  key: bigint | null;
  assetId: string | null;
  description: string;
  /** Null unless an import made the asset. */
  importedDescription: string | null;
  /** Why it cannot be used at all. */
  fault?: string;
}

const LOCKS = {
  none: undefined,
  /** Keeps the assets from being deleted. */
  hold: Prisma.sql`FOR KEY SHARE`,
  /** That of `lockAsset`. */
  change: Prisma.sql`FOR NO KEY UPDATE`,
};

/** The columns that give the actor's rights on a row of `assets`. */
export function rightsColumns({ rights }: Run): Prisma.Sql {
  const column = (filter: Filter, name: Right): Prisma.Sql =>
    Prisma.sql`(${assetVisible(filter)}) AS ${Prisma.raw(`"${name}"`)}`;
  return Prisma.join([
    column(rights.get, 'GET'),
    column(rights.put, 'PUT'),
    column(rights.post, 'POST'),
    column(rights.delete, 'DELETE'),
  ]);
}

/** Gives each name its asset, or one that is yet to be made. */
export async function findTargets(run: Run, names: string[]): Promise<Map<string, Target>> {
  const { tx, databaseId, actor } = run;
  // An asset that is hidden counts as none, unless the actor's own import made it: one that a rule
  // hides once it has a file would otherwise be made anew by every run.
  const rows = await tx.$queryRaw<Target[]>`
    SELECT name, key, asset_id AS "assetId", assets.description, ${rightsColumns(run)},
      (SELECT description FROM imported_assets WHERE asset_key = key) AS "importedDescription"
    FROM unnest(${[...new Set(names)]}::text[]) AS wanted (wanted_name), LATERAL (
      SELECT key, database_id, asset_id, name, description, type, tags FROM assets
      WHERE database_id = ${databaseId} AND lower(name) = lower(wanted_name) AND name = wanted_name
        AND archived_at IS NULL AND ((${assetVisible(run.rights.get)}) OR
          created_by = ${actor.userId} AND (SELECT true FROM imported_assets WHERE asset_key = key))
      UNION ALL
      SELECT NULL, ${databaseId}, NULL, wanted_name, '', 'none', '{}'
      OFFSET 0
    ) AS assets ORDER BY key`;
  const targets = new Map<string, Target>();
  for (const [name, found] of Map.groupBy(rows, (row) => row.name)) {
    targets.set(name, choose(found, actor.userId));
  }
  return targets;
}

/** For the steps after the assets were made. Only in a dry run may one still be missing. */
export async function findMadeTargets(
  run: Run,
  names: string[],
  lock: keyof typeof LOCKS,
): Promise<Map<string, Target>> {
  const targets = await findTargets(run, names);
  const keys = [...targets.values()].flatMap(({ key }) => key ?? []);
  const present = run.dryRun ? new Set(keys) : await lockAssets(run, keys, lock);
  for (const target of targets.values()) {
    const made = target.key === null ? run.dryRun && mayCreate(target) : present.has(target.key);
    if (!made) target.fault ??= `the asset "${target.name}" was not imported`;
  }
  return targets;
}

/** In the order of `lockBoth`. Gives those that have not been archived or deleted meanwhile. */
export async function lockAssets(
  { tx }: Run,
  keys: bigint[],
  lock: keyof typeof LOCKS,
): Promise<Set<bigint>> {
  if (!LOCKS[lock]) return new Set(keys);
  const locked = await tx.$queryRaw<{ key: bigint }[]>`
    SELECT key FROM assets WHERE key = ANY (${keys}::bigint[]) AND archived_at IS NULL
    ORDER BY asset_id ${LOCKS[lock]}`;
  return new Set(locked.map(({ key }) => key));
}

/** The rights to make an asset, fill it, and find it again. */
export const TO_CREATE: Right[] = ['PUT', 'POST', 'GET'];

function mayCreate(target: Target): boolean {
  return TO_CREATE.every((right) => target[right]);
}

/** Why the actor may not do so to these assets, if they may not. A refusal is recorded. */
export function refusal(
  { actor, databaseId, report }: Run,
  targets: Pick<Target, Right | 'name' | 'assetId' | 'fault'>[],
  needed: Right[],
): string | undefined {
  for (const target of targets) {
    if (target.fault) return target.fault;
    const right = needed.find((each) => !target[each]);
    if (!right) continue;
    const resource = `asset:${databaseId}/${target.assetId ?? target.name}`;
    report.denials.set(`${right} ${resource}`, objectRefusal(actor, resource, right));
    return `${actor.userId} lacks the right ${right} on the asset "${target.name}"`;
  }
  return undefined;
}

/** `found` has the assets of one name, oldest first, and last the one that would be made. */
function choose(found: Target[], userId: string): Target {
  const unmade = found.pop()!;
  const visible = found.filter((asset) => asset.GET);
  const imported = visible.find(({ importedDescription }) => importedDescription !== null);
  if (imported ?? visible.length === 1) return imported ?? visible[0]!;
  if (found.length === 0) return unmade;
  const ids = visible.map(({ assetId }) => assetId).join(', ');
  const fault =
    visible.length > 0
      ? `${visible.length} assets are named "${unmade.name}": ${ids}`
      : `${userId} has imported the asset "${unmade.name}", but may no longer read it`;
  return { ...unmade, fault };
}
