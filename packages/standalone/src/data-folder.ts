import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { StartupError } from '@vams/platform';

const SQLITE_BUSY = 5;

/**
 * Claims the folder for this process. SQLite is Node's one way to a lock of the operating system,
 * which, unlike a lock file, is gone the moment its process is.
 */
export async function lockDataFolder(folder: string): Promise<Disposable> {
  const pidFile = join(folder, 'vams.pid');
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const lock = new DatabaseSync(join(folder, 'vams.lock'));
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    await writeFile(pidFile, `${process.pid}\n`);
    return lock;
  } catch (cause) {
    if ((cause as { errcode?: number }).errcode !== SQLITE_BUSY) {
      const message = `The data folder ${folder} cannot be used: ${(cause as Error).message}`;
      throw new StartupError(message, { cause });
    }
    const pid = (await readFile(pidFile, 'utf8').catch(() => 'unknown')).trim();
    throw new StartupError(
      `The data folder ${folder} is in use by another VAMS server (process ${pid}). ` +
        'Stop that one, or set VAMS_DATA_DIR to another folder.',
    );
  }
}

/** Made on the first start and kept, so that signed URLs outlive a restart. */
export async function signingSecret(folder: string): Promise<string> {
  const file = join(folder, 'signing-secret');
  if (!existsSync(file)) {
    await writeFile(`${file}.new`, randomBytes(32).toString('hex'), { mode: 0o600, flush: true });
    await rename(`${file}.new`, file);
  }
  return readFile(file, 'utf8');
}
