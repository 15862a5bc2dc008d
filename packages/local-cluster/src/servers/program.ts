import { appendFile, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '@vams/platform';
import type { Instance } from './server.js';

const START_LIMIT_MS = 180_000;

/** How to run a server, be it as a process or in a container. */
export interface Program {
  name: string;
  folder: string;
  command: string[];
  environment?: Record<string, string>;
  /** What a container publishes. */
  ports: number[];
  /** How long it may take to end on SIGTERM. */
  graceMs: number;
  /** `log` is what it has written since this start. */
  isReady(log: string): boolean | Promise<boolean>;
}

export type Spawn = (
  program: Program,
  logFile: string,
) => Promise<Instance & { ended: Promise<unknown> }>;

export async function launch(program: Program, spawn: Spawn): Promise<Instance> {
  const logFile = join(program.folder, 'server.log');
  await appendFile(logFile, '');
  const { size: earlier } = await stat(logFile);
  const readLog = async (): Promise<string> => (await readFile(logFile)).toString('utf8', earlier);

  const instance = await spawn(program, logFile);
  const ended = instance.ended.then(() => true);
  const deadline = Date.now() + START_LIMIT_MS;
  while (!(await program.isReady(await readLog()))) {
    if (Date.now() > deadline || (await Promise.race([ended, sleep(100, false)]))) {
      await instance.kill();
      const tail = (await readLog()).trimEnd().split('\n').slice(-15).join('\n');
      throw new StartupError(`${program.name} did not start. ${logFile} ends with:\n${tail}`);
    }
  }
  return instance;
}
