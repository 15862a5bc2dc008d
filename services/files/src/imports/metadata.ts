import type { ImportedLink, ImportedMetadata, NewMetadataItem } from '@vams/contracts';
import { isRefusal } from '@vams/platform';
import { action } from '../assets/action.js';
import { Prisma } from '../generated/client.js';
import {
  differences,
  type Item,
  type Items,
  planSet,
  type Rules,
} from '../metadata/enforcement.js';
import { type ItemsChange, requireWithinLimits, saveItems } from '../metadata/item-rows.js';
import { findRules } from '../metadata/rules.js';
import { recordLinks } from './link-events.js';
import { describeLink, findLinks, lockLinks, toChange } from './links.js';
import type { Run } from './run.js';
import { findMadeTargets, refusal, type Right, type Target } from './targets.js';

interface Owner {
  label: string;
  /** An asset's key or a link's ID. Absent for one that a dry run has not made. */
  id?: string;
  /** The assets whose rights count. */
  targets: Target[];
  items: NewMetadataItem[];
  complete: boolean;
  fault?: string;
}

type Differences = ReturnType<typeof differences>;
type HeldItem = Item & { imported: boolean };

const KINDS = {
  assetMetadata: { subject: 'metadata', column: 'asset_key', type: 'bigint' },
  assetLinkMetadata: { subject: 'linkMetadata', column: 'link_id', type: 'uuid' },
} as const;

type Kind = keyof typeof KINDS;

export async function importMetadata(run: Run, assets: ImportedMetadata[]): Promise<void> {
  const names = assets.map(({ assetName }) => assetName);
  const targets = await findMadeTargets(run, names, 'change');
  const owners = assets.map(({ assetName, items, complete }): Owner => {
    const target = targets.get(assetName)!;
    return {
      label: `"${assetName}"`,
      id: target.key?.toString(),
      targets: [target],
      items,
      complete,
    };
  });
  const { actor, databaseId } = run;
  const entityType = 'assetMetadata';
  for (const [at, changed] of await importItems(run, entityType, owners)) {
    const { assetId } = owners[at]!.targets[0]!;
    run.emit(action(actor, 'metadata_updated', { entityType, databaseId, assetId, ...changed }));
  }
}

export async function importLinkMetadata(run: Run, links: ImportedLink[]): Promise<void> {
  const found = await findLinks(run, links, 'none');
  const ids = found.flatMap(({ id }) => id ?? []);
  const present = run.dryRun ? undefined : await lockLinks(run, ids);
  const owners = found.map(({ id, ends, items, complete, ...link }): Owner => {
    const made = present ? present.has(id!) : id || ends.every((end) => end.POST);
    const fault = made ? undefined : 'the link was not imported';
    return { label: `the ${describeLink(link)}`, id, targets: ends, items, complete, fault };
  });
  const changed = await importItems(run, 'assetLinkMetadata', owners);
  const changes = Array.from(changed, ([at, names]) => ({ ...toChange(found[at]!), ...names }));
  recordLinks(run, 'asset_links_metadata_updated', changes);
}

/** Gives the names of what was written and removed, by the place of its owner. */
async function importItems(
  run: Run,
  entityType: Kind,
  owners: Owner[],
): Promise<Map<number, Differences>> {
  const { tx, databaseId } = run;
  const rules = await findRules(tx, { entityType, databaseIds: [databaseId] });
  const held = await readItems(run, entityType, owners);
  const changes: ItemsChange[] = [];
  const changed = new Map<number, Differences>();
  for (const [at, owner] of owners.entries()) {
    const change = plan(run, entityType, rules, owner, held.get(owner.id!) ?? []);
    if (!change || run.dryRun) continue;
    const columns =
      entityType === 'assetMetadata' ? { assetKey: BigInt(owner.id!) } : { linkId: owner.id };
    changes.push({ ...change, columns: { ...columns, kind: 'metadata' } });
    changed.set(at, differences(change.before, change.after));
  }
  await saveItems(tx, changes);
  return changed;
}

/** Reports what becomes of an owner's items. As with any write, it is all of them or none. */
function plan(
  run: Run,
  kind: Kind,
  rules: Rules,
  owner: Owner,
  held: HeldItem[],
): Omit<ItemsChange, 'columns'> | undefined {
  const { report } = run;
  const { subject } = KINDS[kind];
  const imported = new Set(owner.items.map(({ name }) => name));
  const before: Items = new Map(held.map((item) => [item.name, item]));
  const others = held.filter(({ name }) => !imported.has(name));
  const kept = others.filter((item) => !(item.imported && owner.complete));
  const items = [...kept, ...owner.items];
  const { after, rejections } = planSet(rules, before, { items, replace: true });

  const written = differences(before, after).written.filter((name) => imported.has(name));
  const created = written.filter((name) => !before.has(name)).length;
  const counts = {
    created,
    updated: written.length - created,
    removed: others.length - kept.length,
  };
  const differing = written.length + counts.removed;
  report.count(subject, 'unchanged', imported.size - written.length);
  if (differing === 0) return undefined;

  const needed: Right[] = [];
  if (counts.created > 0) needed.push('POST');
  if (counts.updated > 0) needed.push('PUT');
  if (counts.removed > 0) needed.push('DELETE');
  const fault =
    owner.fault ??
    refusal(run, owner.targets, needed) ??
    limitFault(before, after) ??
    rejections.map(({ name, reason }) => `"${name}": ${reason}`).join('; ');
  if (fault) {
    report.fail(subject, `The metadata of ${owner.label}: ${fault}`, differing);
    return undefined;
  }
  for (const fate of ['created', 'updated', 'removed'] as const) {
    report.count(subject, fate, counts[fate]);
  }
  const gone = others.filter((item) => !kept.includes(item)).map(({ name }) => name);
  if (written.length > 0) report.change(`Set ${written.join(', ')} on ${owner.label}`);
  if (gone.length > 0) report.change(`Remove ${gone.join(', ')} from ${owner.label}`);
  return { before, after, imported };
}

function limitFault(before: Items, after: Items): string | undefined {
  try {
    requireWithinLimits({ before, after });
    return undefined;
  } catch (error) {
    if (isRefusal(error)) return error.message;
    throw error;
  }
}

async function readItems(
  { tx }: Run,
  kind: Kind,
  owners: Owner[],
): Promise<Map<string, HeldItem[]>> {
  const { column, type } = KINDS[kind];
  const ids = owners.flatMap(({ id }) => id ?? []);
  const rows = await tx.$queryRaw<(HeldItem & { id: string })[]>`
    SELECT id, item.* FROM unnest(${ids}::text[]) AS owner (id), LATERAL (
      SELECT name, value, type, imported FROM metadata
      WHERE ${Prisma.raw(`${column} = id::${type}`)} OFFSET 0) AS item`;
  return Map.groupBy(rows, ({ id }) => id);
}
