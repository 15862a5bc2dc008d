import { randomUUID } from 'node:crypto';
import type { ImportedAsset } from '@vams/contracts';
import { action } from '../assets/action.js';
import { insertAssets } from '../assets/insert-assets.js';
import type { Run } from './run.js';
import { findTargets, lockAssets, refusal, type Target, TO_CREATE } from './targets.js';

type Described = Target & { wanted: string };

/** Makes the assets that are missing, and renews the descriptions that no user has edited. */
export async function importAssets(run: Run, assets: ImportedAsset[]): Promise<void> {
  const { tx, databaseId, report, dryRun } = run;
  // Names need not be unique, so no constraint could settle a race between two imports.
  await tx.$executeRaw`
    SELECT pg_advisory_xact_lock('imported_assets'::regclass::oid::int, hashtext(${databaseId}))`;
  const targets = await findTargets(
    run,
    assets.map(({ name }) => name),
  );
  const missing: Described[] = [];
  const outdated: Described[] = [];
  for (const { name, description: wanted, root } of assets) {
    const target = { ...targets.get(name)!, wanted };
    const isNew = target.key === null;
    const isOutdated =
      target.description === target.importedDescription && target.description !== wanted;
    const fault = refusal(run, [target], isNew ? TO_CREATE : isOutdated ? ['PUT'] : []);
    if (fault) {
      report.fail('assets', `Part "${name}": ${fault}`);
    } else if (isNew) {
      if (!dryRun) target.assetId = `x${randomUUID()}`;
      missing.push(target);
      report.count('assets', 'created');
      report.change(`Create the asset "${name}"`);
    } else if (isOutdated) {
      outdated.push(target);
      report.count('assets', 'updated');
      report.change(`Change the description of "${name}"`);
    } else {
      report.count('assets', 'unchanged');
    }
    if (root && target.assetId) report.outcome.rootIds.push({ name, assetId: target.assetId });
  }
  if (dryRun) return;
  if (missing.length > 0) await create(run, missing);
  if (outdated.length > 0) await redescribe(run, outdated);
}

async function create(run: Run, targets: Described[]): Promise<void> {
  const assets = targets.map(({ assetId, name, wanted: description }) => ({
    assetId: assetId!,
    name,
    description,
    distributable: true,
    tags: [],
  }));
  const keys = await insertAssets(run.tx, run.emit, run, assets);
  await run.tx.$executeRaw`
    INSERT INTO imported_assets (asset_key, description)
    SELECT * FROM unnest(${assets.map(({ assetId }) => keys.get(assetId))}::bigint[],
      ${assets.map(({ description }) => description)}::text[])`;
}

async function redescribe(run: Run, targets: Described[]): Promise<void> {
  const { tx, emit, actor, databaseId } = run;
  const keys = targets.map(({ key }) => key!);
  await lockAssets(run, keys, 'change');
  const changed = await tx.$queryRaw<{ assetId: string; description: string }[]>`
    WITH changed AS (
      UPDATE assets SET description = new.description, updated_at = now()
      FROM unnest(${keys}::bigint[], ${targets.map(({ description }) => description)}::text[],
        ${targets.map(({ wanted }) => wanted)}::text[]) AS new (key, seen, description)
      WHERE assets.key = new.key AND assets.description = seen
      RETURNING assets.key, asset_id, assets.description
    )
    UPDATE imported_assets SET description = changed.description FROM changed WHERE asset_key = key
    RETURNING asset_id AS "assetId", changed.description`;
  for (const { assetId, ...changes } of changed) {
    emit(action(actor, 'asset_updated', { databaseId, assetId, changes }));
  }
}
