import { readFile } from 'node:fs/promises';
import { temporaryCluster } from '../../test/cluster.js';

export default async function start() {
  const cluster = await temporaryCluster({ workers: 2 });
  process.env.VAMS_URL = cluster.url;
  process.env.VAMS_API_KEY = cluster.apiKey;
  process.env.VAMS_ADMIN_PASSWORD = cluster.password;
  globalThis.stopServer = async () => {
    const replicas = Object.values(cluster.services).flat();
    const logs = await Promise.all(replicas.map(({ logFile }) => readFile(logFile, 'utf8')));
    await cluster.stop();
    const errors = logs.join('').match(/^.*"level":"error".*$/gm);
    if (errors) throw new Error(`The services logged errors:\n${errors.join('\n')}`);
  };
}
