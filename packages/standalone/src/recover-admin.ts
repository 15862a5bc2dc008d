import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { auth, recoverAdministrator } from '@vams/auth';
import { createLogger, migrateService, Settings, StartupError } from '@vams/platform';
import { findPostgres, startPostgres } from '@vams/postgres';
import { lockDataFolder } from './data-folder.js';

/** Works beside a running server, and starts the database for itself if there is none. */
export async function recoverAdmin(userId: string): Promise<void> {
  const settings = new Settings({ VAMS_LOG_LEVEL: 'warn', ...process.env });
  const dataFolder = resolve(process.env.VAMS_DATA_DIR || 'data');
  const home = join(dataFolder, 'postgres');
  if (!existsSync(home)) {
    throw new StartupError(
      `${dataFolder} holds no VAMS data. Set VAMS_DATA_DIR as for the server.`,
    );
  }
  await using running = new AsyncDisposableStack();
  let url = await findPostgres(home);
  if (!url) {
    running.use(await lockDataFolder(dataFolder));
    ({ url } = running.adopt(await startPostgres(home), (postgres) => postgres.stop()));
    await migrateService(auth, url, createLogger(settings));
  }
  console.log(await recoverAdministrator(url, settings, userId));
}
