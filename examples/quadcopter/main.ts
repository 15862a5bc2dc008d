// Loads the parts of a quadcopter into a server, and assembles them: npm run example [-- database]
import { createHash } from 'node:crypto';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findServer } from '@vams/cli';
import { type AssetParams, VamsApiError, VamsClient, VamsError } from '@vams/sdk';
import { toGlb } from './glb.ts';
import { PARTS } from './parts.ts';

const databaseId = process.argv[2] ?? 'quadcopter';

try {
  const server = findServer({ defaultUrl: 'http://127.0.0.1:8080' });
  const client = new VamsClient(server);
  console.log(`Loading the parts into the database "${databaseId}" at ${server.url}`);
  await loadParts(client);
  console.log(`Assembled the quadcopter: ${await assemble(client)}`);
} catch (error) {
  if (!(error instanceof VamsError)) throw error;
  console.error(error.message);
  if (error.code === 'NO_API_KEY') {
    console.error("The server prints the administrator's key when it first starts. With that key:");
    console.error('  VAMS_API_KEY=<key> npm run example');
  }
  process.exitCode = 1;
}

/** Creates and uploads only what the server does not have yet. */
async function loadParts(client: VamsClient): Promise<void> {
  await client.databases.get(databaseId).catch(async (error: unknown) => {
    if (!(error instanceof VamsApiError && error.status === 404)) throw error;
    await client.databases.create({
      databaseId,
      description: 'The parts of an example quadcopter',
    });
  });
  const assets = await Array.fromAsync(client.assets.all({ databaseId }));

  for (const [assetName, { description, pieces }] of Object.entries(PARTS)) {
    const { assetId } =
      assets.find((asset) => asset.assetName === assetName) ??
      (await client.assets.create({ databaseId, assetName, description, isDistributable: true }));
    const outcome = await store(
      client,
      { databaseId, assetId },
      `/${assetName}.glb`,
      toGlb(assetName, pieces),
    );
    console.log(`  ${assetName.padEnd(14)} ${outcome}`);
  }
}

async function store(
  client: VamsClient,
  asset: AssetParams,
  path: string,
  glb: Buffer,
): Promise<string> {
  const sha256 = createHash('sha256').update(glb).digest('hex');
  const { files } = await client.files.list(asset, { prefix: path });
  if (files.some((file) => file.sha256 === sha256)) return 'already there';
  await client.uploadFiles(asset, [{ path, source: new Blob([new Uint8Array(glb)]) }]);
  return 'uploaded';
}

/** Returns the path of the GLB. */
async function assemble(client: VamsClient): Promise<string> {
  const bom = JSON.parse(await readFile(new URL('bom.json', import.meta.url), 'utf8'));
  const job = await client.jobs.submit(databaseId, { type: 'bom-assembly', bom });
  const { status, result, error } = await client.jobs.wait(job);
  const output = result?.bomAssembly?.assemblies[0]?.output;
  if (output === undefined) {
    throw new VamsError('JOB_FAILED', error?.message ?? `The job was ${status}`);
  }
  const response = await client.jobs.downloadOutput(job, output);
  const path = join(await mkdtemp(join(tmpdir(), 'vams-example-')), 'quadcopter.glb');
  await writeFile(path, new Uint8Array(await response.arrayBuffer()));
  return path;
}
