// Runs in Node and in the web application alike.
import { type AssetParams, type JobParams, type VamsClient, VamsError } from '@vams/sdk';
import bom from './bom.json' with { type: 'json' };
import { toGlb } from './glb.ts';
import { PARTS } from './parts.ts';

/** A page may reach no other origin, such as that of the store. */
const UPLOAD = { viaGateway: true };

export const PART_COUNT = Object.keys(PARTS).length;

/** Creates and uploads only what the server does not have yet. */
export async function* storeParts(
  client: VamsClient,
  databaseId: string,
): AsyncGenerator<{ name: string; uploaded: boolean }> {
  const databases = await Array.fromAsync(client.databases.all());
  if (!databases.some((database) => database.databaseId === databaseId)) {
    await client.databases.create({
      databaseId,
      description: 'The parts of an example quadcopter',
    });
  }
  const assets = await Array.fromAsync(client.assets.all({ databaseId }));

  for (const [name, { description, pieces }] of Object.entries(PARTS)) {
    const { assetId } =
      assets.find(({ assetName }) => assetName === name) ??
      (await client.assets.create({
        databaseId,
        assetName: name,
        description,
        isDistributable: true,
      }));
    const [asset, path] = [{ databaseId, assetId }, `/${name}.glb`];
    const missing = (await client.files.list(asset, { prefix: path })).files.length === 0;
    if (missing) await client.uploadFiles(asset, [{ path, source: toGlb(name, pieces) }], UPLOAD);
    yield { name, uploaded: missing };
  }
}

export interface Assembled {
  job: JobParams;
  /** The name of the GLB, among the job's outputs and in the asset. */
  output: string;
  asset?: AssetParams;
}

/** With a name, a new asset keeps the result. */
export async function assemble(
  client: VamsClient,
  databaseId: string,
  assetCreateName?: string,
): Promise<Assembled> {
  const job = await client.jobs.submit(databaseId, { type: 'bom-assembly', bom, assetCreateName });
  const { status, result, error } = await client.jobs.wait(job);
  const output = result?.bomAssembly?.assemblies[0]?.output;
  if (output === undefined)
    throw new VamsError('JOB_FAILED', error?.message ?? `The job was ${status}`);
  return { job, output, asset: result?.asset };
}
