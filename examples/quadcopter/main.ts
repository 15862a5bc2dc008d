// Loads the parts of a quadcopter into a server, and assembles them: npm run example [-- database]
import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findServer } from '@vams/cli';
import { VamsClient, VamsError } from '@vams/sdk';
import { assemble, type Assembled, storeParts } from './load.ts';

const databaseId = process.argv[2] ?? 'quadcopter';

try {
  const server = findServer({ defaultUrl: 'http://127.0.0.1:8080' });
  const client = new VamsClient(server);
  console.log(`Loading the parts into the database "${databaseId}" at ${server.url}`);
  for await (const { name, uploaded } of storeParts(client, databaseId)) {
    console.log(`  ${name.padEnd(14)} ${uploaded ? 'uploaded' : 'already there'}`);
  }
  console.log(
    `Assembled the quadcopter: ${await save(client, await assemble(client, databaseId))}`,
  );
} catch (error) {
  if (!(error instanceof VamsError)) throw error;
  console.error(error.message);
  if (error.code === 'NO_API_KEY') {
    console.error("The server prints the administrator's key when it first starts. With that key:");
    console.error('  VAMS_API_KEY=<key> npm run example');
  }
  process.exitCode = 1;
}

/** Returns the path of the GLB. */
async function save(client: VamsClient, { job, output }: Assembled): Promise<string> {
  const response = await client.jobs.downloadOutput(job, output);
  const path = join(await mkdtemp(join(tmpdir(), 'vams-example-')), 'quadcopter.glb');
  await writeFile(path, new Uint8Array(await response.arrayBuffer()));
  return path;
}
