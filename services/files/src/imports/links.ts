import { randomUUID } from 'node:crypto';
import type { ImportedChildren, ImportedLink } from '@vams/contracts';
import { insertLinks, type LinkRow } from '../links/add-links.js';
import { type LinkChange, recordLinks } from './link-events.js';
import type { Run } from './run.js';
import { findMadeTargets, refusal, type Right, rightsColumns, type Target } from './targets.js';

type Named = Pick<ImportedLink, 'parent' | 'child' | 'alias'>;

/** A link of the source with its two assets, and its ID if it exists. */
export type FoundLink = ImportedLink & { ends: [Target, Target]; id?: string };

export function describeLink({ parent, child, alias }: Named): string {
  return `link from "${parent}" to "${child}" with the alias "${alias}"`;
}

export function toChange({ id, ends: [parent, child], alias }: FoundLink): LinkChange {
  return { parentId: parent.assetId!, assetLinkId: id!, childAssetId: child.assetId!, alias };
}

export async function findLinks(
  run: Run,
  links: ImportedLink[],
  lock: 'hold' | 'none',
): Promise<FoundLink[]> {
  const names = links.flatMap(({ parent, child }) => [parent, child]);
  const targets = await findMadeTargets(run, names, lock);
  const ends = links.map(({ parent, child }): [Target, Target] => [
    targets.get(parent)!,
    targets.get(child)!,
  ]);
  const found = await run.tx.$queryRaw<{ id: string | null }[]>`
    SELECT (SELECT id FROM links WHERE from_key = wanted.from_key AND type = 'parentChild'
      AND to_key = wanted.to_key AND alias = wanted.alias)
    FROM unnest(${ends.map(([parent]) => parent.key)}::bigint[],
      ${ends.map(([, child]) => child.key)}::bigint[], ${links.map(({ alias }) => alias)}::text[])
      WITH ORDINALITY AS wanted (from_key, to_key, alias, place)
    ORDER BY place`;
  return links.map((link, at) => ({ ...link, ends: ends[at]!, id: found[at]!.id ?? undefined }));
}

/** Adds the links that are missing. */
export async function importLinks(run: Run, links: ImportedLink[]): Promise<void> {
  const { report } = run;
  const missing: Required<FoundLink>[] = [];
  for (const link of await findLinks(run, links, 'hold')) {
    const fault = link.id ? undefined : refusal(run, link.ends, ['POST']);
    if (fault) report.fail('links', `The ${describeLink(link)}: ${fault}`);
    else if (link.id) report.count('links', 'unchanged');
    else missing.push({ ...link, id: randomUUID() });
  }
  const { added, closing } = await add(run, missing);
  const created: LinkChange[] = [];
  for (const link of missing) {
    if (closing.has(link.id)) {
      const reason = `it would make a cycle, as "${link.child}" already contains "${link.parent}"`;
      report.fail('links', `The ${describeLink(link)}: ${reason}`);
    } else if (added.has(link.id)) {
      report.count('links', 'created');
      report.change(`Add the ${describeLink(link)}`);
      created.push(toChange(link));
    } else {
      report.count('links', 'unchanged');
    }
  }
  recordLinks(run, 'asset_links_created', created);
}

async function add(
  { tx, actor, dryRun }: Run,
  links: Required<FoundLink>[],
): ReturnType<typeof insertLinks> {
  if (dryRun || links.length === 0) {
    return { added: new Set(links.map(({ id }) => id)), closing: new Set() };
  }
  const rows = links.map(({ id, ends: [parent, child], alias }): LinkRow => ({
    id,
    from_key: String(parent.key),
    to_key: String(child.key),
    type: 'parentChild',
    alias,
    tags: [],
  }));
  const inserted = await insertLinks(tx, rows, { createdBy: actor.userId, imported: true });
  if (inserted.closing.size > 0) {
    await tx.$executeRaw`DELETE FROM links WHERE id = ANY (${[...inserted.closing]}::uuid[])`;
  }
  return inserted;
}

interface HeldLink extends Record<Right, boolean> {
  id: string;
  parentKey: bigint;
  alias: string;
  /** The child's, like the rights. */
  name: string;
  assetId: string;
}

/** Removes the links that an import made from each parent, and that the source no longer has. */
export async function removeOtherLinks(run: Run, parents: ImportedChildren[]): Promise<void> {
  const { tx, report } = run;
  const names = parents.map(({ parent }) => parent);
  const targets = await findMadeTargets(run, names, 'none');
  const held = await tx.$queryRaw<HeldLink[]>`
    SELECT id, from_key AS "parentKey", alias, name, asset_id AS "assetId",
      ${rightsColumns(run)}
    FROM unnest(${[...targets.values()].flatMap(({ key }) => key ?? [])}::bigint[]) AS parent (key),
      LATERAL (SELECT * FROM links WHERE from_key = parent.key AND imported OFFSET 0) AS link,
      LATERAL (SELECT * FROM assets WHERE key = to_key OFFSET 0) AS assets`;
  // A link to a hidden asset is neither touched nor mentioned.
  const byParent = Map.groupBy(
    held.filter((link) => link.GET),
    ({ parentKey }) => parentKey,
  );

  const stale: { named: Named; change: LinkChange }[] = [];
  for (const { parent, children } of parents) {
    const target = targets.get(parent)!;
    const kept = new Set(children.map(({ name, alias }) => `${name}\0${alias}`));
    for (const link of byParent.get(target.key!) ?? []) {
      if (kept.has(`${link.name}\0${link.alias}`)) continue;
      const { id: assetLinkId, assetId: childAssetId, alias } = link;
      const named = { parent, child: link.name, alias };
      const fault = refusal(run, [target, link], ['DELETE']);
      const change = { parentId: target.assetId!, assetLinkId, childAssetId, alias };
      if (fault) report.fail('links', `The old ${describeLink(named)}: ${fault}`);
      else stale.push({ named, change });
    }
  }
  const ids = stale.map(({ change }) => change.assetLinkId);
  const removed = run.dryRun ? new Set(ids) : await lockLinks(run, ids);
  if (!run.dryRun) await tx.$executeRaw`DELETE FROM links WHERE id = ANY (${ids}::uuid[])`;
  const gone = stale.filter(({ change }) => removed.has(change.assetLinkId));
  for (const { named } of gone) {
    report.count('links', 'removed');
    report.change(`Remove the ${describeLink(named)}`);
  }
  recordLinks(
    run,
    'asset_links_deleted',
    gone.map(({ change }) => change),
  );
}

/** Takes the lock of `lockLink` on each, in one order. Gives those that are still there. */
export async function lockLinks({ tx }: Run, ids: string[]): Promise<Set<string>> {
  const locked = await tx.$queryRaw<{ id: string }[]>`
    SELECT locked.id FROM unnest(${ids.toSorted()}::uuid[]) AS wanted (id), LATERAL (
      SELECT id FROM links WHERE id = wanted.id FOR NO KEY UPDATE) AS locked`;
  return new Set(locked.map(({ id }) => id));
}
