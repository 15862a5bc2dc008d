import { rm } from 'node:fs/promises';
import { startCluster, steadyPort } from '../packages/local-cluster/dist/index.js';
import { freshSettings } from './server.js';

/** A cluster of its own, in a temporary folder that goes when it stops. */
export async function temporaryCluster({ environment, ...options } = {}) {
  const { VAMS_DATA_DIR: folder, ...fresh } = await freshSettings();
  const VAMS_PORT = String(await steadyPort());
  const cluster = await startCluster({
    folder,
    containers: process.env.VAMS_TEST_CONTAINERS === 'true',
    environment: { ...fresh, VAMS_PORT, ...environment },
    ...options,
  });
  return {
    ...cluster,
    url: `http://127.0.0.1:${VAMS_PORT}`,
    apiKey: fresh.VAMS_ADMIN_API_KEY,
    password: fresh.VAMS_ADMIN_PASSWORD,
    async stop() {
      await cluster.stop();
      await rm(folder, { recursive: true });
    },
  };
}

/** The values of a replica's metric whose labels include those given, added up. */
export async function readMetric(replica, name, labels = {}) {
  const text = await (await fetch(`${replica.opsUrl}/metrics`)).text();
  const wanted = Object.entries(labels).map(([label, value]) => `${label}="${value}"`);
  const values = text
    .split('\n')
    .filter((line) => line.startsWith(`${name}{`) || line.startsWith(`${name} `))
    .filter((line) => wanted.every((label) => line.includes(label)))
    .map((line) => Number(line.slice(line.lastIndexOf(' '))));
  return values.length > 0 ? values.reduce((a, b) => a + b) : undefined;
}
