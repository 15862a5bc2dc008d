import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectionUrl, probe } from './probe.js';

const PID_FILE = 'postmaster.pid';

/** A live server is deaf for a moment before it listens, and again just before it exits. */
const SILENCE_MS = 1500;

/**
 * Stops a server that an earlier, killed run left on this folder. Its process ID may belong to
 * someone else by now, so only a server that answers to our name is signalled.
 */
export async function clearPredecessor(
  dataFolder: string,
  password: string,
  name: string,
): Promise<void> {
  let lastHeard = Date.now();
  for (;;) {
    const { pid, port } = await readPidFile(dataFolder);
    if (!(pid > 0) || !signal(pid, 0) || Date.now() - lastHeard > SILENCE_MS) break;

    const state = await probe(connectionUrl(port, password), name);
    if (state === 'ready') signal(pid, 'SIGINT');
    if (state !== 'absent') lastHeard = Date.now();
    await sleep(50);
  }
  await rm(join(dataFolder, PID_FILE), { force: true });
}

/** What the last server on this folder said of itself. Zeros if there was none. */
export async function readPidFile(dataFolder: string): Promise<{ pid: number; port: number }> {
  const lines = (await readFile(join(dataFolder, PID_FILE), 'utf8').catch(() => '')).split('\n');
  return { pid: Number(lines[0]), port: Number(lines[3] ?? 0) };
}

function signal(pid: number, name: 'SIGINT' | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}
