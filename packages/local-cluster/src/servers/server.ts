import { randomBytes } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';

export interface ServerOptions {
  /** Holds the data, which outlasts the server, and `server.log`. */
  folder: string;
  containers?: boolean;
}

/** One life of a server. */
export interface Instance {
  /** Ends it without warning, as a crash would. */
  kill(): Promise<void>;
  /** Leaves its connections open and unanswered. */
  freeze(): Promise<void>;
  thaw(): Promise<void>;
  stop(): Promise<void>;
}

export interface Server extends Instance {
  /** The VAMS_* variables that lead to it. */
  settings: Record<string, string>;
  /** Starts it again on the same port and data, unless it runs, and resolves once it is ready. */
  start(): Promise<void>;
}

export async function startServer(
  settings: Record<string, string>,
  launch: () => Promise<Instance>,
): Promise<Server> {
  let instance: Instance | undefined;
  let frozen = false;
  let lastOrder: Promise<unknown> = Promise.resolve();

  /** Orders wait their turn, so that a stop during a start leaves nothing running. */
  const inTurn = (order: () => Promise<void>) => (): Promise<void> => {
    const done = lastOrder.then(order);
    lastOrder = done.catch(() => {});
    return done;
  };
  async function thaw(): Promise<void> {
    if (frozen) await instance?.thaw();
    frozen = false;
  }
  const server: Server = {
    settings,
    start: inTurn(async () => {
      instance ??= await launch();
    }),
    freeze: inTurn(async () => {
      if (!frozen) await instance?.freeze();
      frozen = instance !== undefined;
    }),
    thaw: inTurn(thaw),
    kill: inTurn(async () => {
      await instance?.kill();
      instance = undefined;
      frozen = false;
    }),
    stop: inTurn(async () => {
      await thaw();
      await instance?.stop();
      instance = undefined;
    }),
  };
  await server.start();
  return server;
}

/** Makes a server's folder, and gives the secret that is generated once for it. */
export async function prepareFolder(path: string): Promise<{ folder: string; secret: string }> {
  const folder = resolve(path);
  const file = join(folder, 'secret');
  await mkdir(folder, { recursive: true });
  const kept = await readFile(file, 'utf8').catch(() => '');
  const secret = kept || randomBytes(32).toString('hex');
  if (!kept) await writeFile(file, secret, { mode: 0o600 });
  return { folder, secret };
}

/** In a container the port is published on the host's loopback address instead. */
export function listenAddress({ containers }: ServerOptions): string {
  return containers ? '0.0.0.0' : '127.0.0.1';
}
