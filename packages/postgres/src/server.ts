import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './free-port.js';
import { initialize, readPassword } from './initialize.js';
import { findInstallation, pathFromInside } from './installation.js';
import type { KeeperOrders } from './keeper.js';
import { clearPredecessor, readPidFile } from './predecessor.js';
import { connectionUrl, probe } from './probe.js';

export interface EmbeddedPostgres {
  url: string;
  /** Settles when the server has ended, asked to or not, with the end of its log. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

/** Processes of a killed server hold its shared memory until they notice that it is gone. */
const PASSING_FAILURE = /shared memory block .* is still in use|could not bind/;
const ATTEMPTS = 20;

/**
 * Starts PostgreSQL on a loopback port, with its files in `folder`. The caller must be the
 * folder's only user: a server that is found running there is stopped.
 */
export async function startPostgres(
  folder: string,
  options: { port?: number } = {},
): Promise<EmbeddedPostgres> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const home = await realpath(folder);
  for (let attempt = 1; ; attempt++) {
    try {
      return await launch(home, options.port ?? (await freePort()));
    } catch (error) {
      if (attempt === ATTEMPTS || !PASSING_FAILURE.test((error as Error).message)) throw error;
      await sleep(250);
    }
  }
}

/** The address of the server that another process runs on `folder`, if one does. */
export async function findPostgres(folder: string): Promise<string | undefined> {
  const home = await realpath(folder);
  const dataFolder = join(home, 'data');
  const { port } = await readPidFile(dataFolder);
  if (!port) return undefined;
  const url = connectionUrl(port, await readPassword(dataFolder));
  return (await probe(url, nameOf(home))) === 'ready' ? url : undefined;
}

function nameOf(home: string): string {
  return `vams-${createHash('sha256').update(home).digest('hex').slice(0, 16)}`;
}

async function launch(home: string, port: number): Promise<EmbeddedPostgres> {
  const dataFolder = join(home, 'data');
  const logFile = join(home, 'server.log');
  const name = nameOf(home);
  const installation = await findInstallation();
  const password = await initialize(dataFolder, installation);
  await clearPredecessor(dataFolder, password, name);

  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    cluster_name: name,
    max_connections: 200,
    // Taken only as it is used. The defaults suit a far smaller catalogue, and spinning disks.
    shared_buffers: '512MB',
    work_mem: '16MB',
    random_page_cost: 1.1,
  };
  const args = ['-D', pathFromInside(dataFolder, installation)].concat(
    Object.entries(settings).flatMap(([key, value]) => ['-c', `${key}=${value}`]),
  );
  const orders: KeeperOrders = { installation, dataFolder, logFile, args };
  // Detached, so that Ctrl-C does not reach the database before the services have finished.
  const keeper = fork(new URL('../dist/keeper.js', import.meta.url), [JSON.stringify(orders)], {
    detached: true,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const ended = new Promise((resolve) => keeper.once('exit', resolve)).then(() => logTail(logFile));

  const url = connectionUrl(port, password);
  while ((await probe(url, name)) !== 'ready') {
    const log = await Promise.race([ended, sleep(25)]);
    if (log !== undefined) throw new Error(`PostgreSQL did not start:\n${log}`);
  }
  return {
    url,
    ended,
    async stop() {
      if (keeper.connected) keeper.disconnect();
      await ended;
    },
  };
}

async function logTail(logFile: string): Promise<string> {
  const log = await readFile(logFile, 'utf8').catch(() => '');
  return log.trimEnd().split('\n').slice(-10).join('\n');
}
