import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export * from '../../local-cluster/src/servers/index.js';

/** Starts a server in a folder of its own, both of which go when the file's tests have run. */
export async function temporaryServer(start, options = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'vams-test-'));
  const containers = process.env.VAMS_TEST_CONTAINERS === 'true';
  const server = await start({ folder, containers, ...options });
  afterAll(async () => {
    await server.stop();
    await rm(folder, { recursive: true });
  });
  return server;
}
