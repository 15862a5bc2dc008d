import { rmSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { type AssetParams, VamsClient } from '@vams/sdk';
import { freshSettings, spawnServer } from '../../test/server.js';

const OTHER_ROLES = 200;
const CONSTRAINTS_PER_ROLE = 100;
const ASSETS = 100;
const description = 'For a benchmark';

interface Site {
  admin: VamsClient;
  reader: VamsClient;
  asset: AssetParams;
}

await using running = new AsyncDisposableStack();

/** A server with a database of assets, and a user who may read it. */
async function startSite(): Promise<Site> {
  const settings = await freshSettings();
  running.defer(() => rmSync(settings.VAMS_DATA_DIR, { recursive: true }));
  const { url, apiKey } = running.adopt(await spawnServer(settings).ready, (each) => each.stop());
  const admin = new VamsClient({ url, apiKey });
  const databaseId = 'bench';
  await admin.databases.create({ databaseId, description });
  for (let count = 0; count < ASSETS; count++) {
    const names = { assetId: `asset-${count}`, assetName: `Asset ${count}` };
    await admin.assets.create({ databaseId, ...names, description, isDistributable: true });
  }
  await admin.roles.create({ roleName: 'readers', description });
  const variableValues = { ROLE_NAME: 'readers', DATABASE_ID: databaseId };
  await admin.constraints.importTemplate({ templateName: 'database-readonly', variableValues });
  await admin.userRoles.add({ userId: 'reader', roleName: ['readers'] });
  const key = await admin.apiKeys.create({ name: 'reader', userId: 'reader' });
  const reader = new VamsClient({ url, apiKey: key.apiKey });
  return { admin, reader, asset: { databaseId, assetId: 'asset-0' } };
}

/** They are of the types and the action that the reader's requests are decided by. */
async function addOtherRoles({ admin }: Site): Promise<void> {
  const constraints = Array.from({ length: CONSTRAINTS_PER_ROLE }, (_, count) => {
    const [objectType, field] = count % 2 ? ['api', 'route__path'] : ['asset', 'databaseId'];
    return {
      name: `{{ROLE_NAME}}-${count}`,
      description,
      objectType,
      criteriaAnd: [{ field, operator: 'contains', value: `{{ROLE_NAME}}-${count}|bench` }],
      groupPermissions: [{ action: 'GET', type: count % 5 ? 'allow' : 'deny' } as const],
    };
  });
  for (let count = 0; count < OTHER_ROLES; count++) {
    const roleName = `team-${count}`;
    await admin.roles.create({ roleName, description });
    await admin.constraints.importTemplate({
      constraints,
      variableValues: { ROLE_NAME: roleName },
    });
    await admin.userRoles.add({ userId: `member-${count}`, roleName: [roleName] });
  }
  // Until it has taken all that in, the audit log would compete with the requests.
  const last = { stream: 'auth-changes', q: `member-${OTHER_ROLES - 1}` } as const;
  while ((await admin.audit.list(last)).events.length === 0) await sleep(500);
}

type Step = (site: Site) => Promise<unknown>;

/** The two take turns request by request, so that a change in load falls on both. */
async function compare(work: string, rounds: number, step: Step, before?: Step): Promise<void> {
  const times = sites.map((): number[] => []);
  for (let round = -rounds / 2; round < rounds; round++) {
    for (const at of round % 2 ? [0, 1] : [1, 0]) {
      await before?.(sites[at]!);
      const start = performance.now();
      await step(sites[at]!);
      if (round >= 0) times[at]!.push(performance.now() - start);
    }
  }
  const [usual, crowded] = times.map((own) => own.toSorted((a, b) => a - b)[rounds / 2]!);
  const change = (100 * (crowded! / usual! - 1)).toFixed(1);
  console.log(
    `${work}: ${crowded!.toFixed(2)} ms; without them: ${usual!.toFixed(2)} ms (${change}%)`,
  );
}

const sites = [await startSite(), await startSite()];
await addOtherRoles(sites[1]!);

const getAsset: Step = ({ reader, asset }) => reader.assets.get(asset);
const listAssets: Step = ({ reader, asset: { databaseId } }) => reader.assets.list({ databaseId });
const changeRole: Step = ({ admin }) => admin.roles.update({ roleName: 'readers', description });

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
console.log(`Medians, with ${OTHER_ROLES * CONSTRAINTS_PER_ROLE} constraints of other roles:`);
await compare('Getting an asset', 1000, getAsset);
await compare(`Listing ${ASSETS} assets`, 300, listAssets);
await compare('Getting an asset when no rules are cached', 100, getAsset, changeRole);
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
