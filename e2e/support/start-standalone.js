import { rm } from 'node:fs/promises';
import { freshSettings, spawnServer } from '../../test/server.js';

export default async function start() {
  const settings = await freshSettings();
  const server = await spawnServer(settings).ready;
  process.env.VAMS_URL = server.url;
  process.env.VAMS_API_KEY = server.apiKey;
  process.env.VAMS_ADMIN_PASSWORD = server.password;
  globalThis.stopServer = async () => {
    await server.stop();
    await rm(settings.VAMS_DATA_DIR, { recursive: true });
    if (server.stderr) throw new Error(`The server logged problems:\n${server.stderr}`);
  };
}
