import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPostgres } from '../packages/postgres/dist/index.js';

export default async function start() {
  const folder = await mkdtemp(join(tmpdir(), 'vams-test-'));
  const postgres = await startPostgres(folder);
  process.env.VAMS_TEST_DATABASE_URL = postgres.url;
  globalThis.stopPostgres = async () => {
    await postgres.stop();
    await rm(folder, { recursive: true });
  };
}
