import { mkdir, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than a refresh may take, so a lock of this age was left by a process that was killed. */
const ABANDONED_MS = 40_000;

/** Runs `work` while no other process does so for the same file. */
export async function whileLocked<Result>(
  file: string,
  signal: AbortSignal | undefined,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const lock = `${file}.lock`;
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  while (!(await take(lock))) {
    signal?.throwIfAborted();
    await sleep(25);
  }
  try {
    return await work();
  } finally {
    await release(lock);
  }
}

async function take(lock: string): Promise<boolean> {
  try {
    await mkdir(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const held = await stat(lock).catch(() => undefined);
    if (held && Math.abs(Date.now() - held.mtimeMs) > ABANDONED_MS) await release(lock);
    return false;
  }
}

function release(lock: string): Promise<void> {
  return rm(lock, { recursive: true, force: true });
}
