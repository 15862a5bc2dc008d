import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLUSTER_PROGRAM, type ProgramName } from '@vams/cluster';
import { spawnProcess } from './servers/process.js';
import { launch } from './servers/program.js';
import { type Server, startServer } from './servers/server.js';

const SHUTDOWN_MARGIN_MS = 20_000;

/** One process of a service. */
export interface Replica extends Server {
  /** Where it answers /healthz, /readyz and /metrics. */
  opsUrl: string;
  logFile: string;
}

export interface ReplicaOptions {
  program: ProgramName;
  folder: string;
  settings: Record<string, string>;
  drainMs: number;
  /** Called when the process has ended without being told to. */
  onCrash: (replica: Replica) => void;
}

export async function startReplica(options: ReplicaOptions): Promise<Replica> {
  const { program, folder, settings, drainMs, onCrash } = options;
  const opsUrl = `http://127.0.0.1:${settings.VAMS_OPS_PORT}`;
  const scratch = join(folder, 'scratch');
  await mkdir(folder, { recursive: true });

  const server = await startServer(settings, async () => {
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
    let ended: Promise<unknown> = Promise.resolve();
    const instance = await launch(
      {
        name: program,
        folder,
        command: [process.execPath, fileURLToPath(CLUSTER_PROGRAM), 'run', program],
        environment: { ...settings, VAMS_SCRATCH_DIR: scratch },
        ports: [],
        graceMs: drainMs + SHUTDOWN_MARGIN_MS,
        isReady: () =>
          fetch(`${opsUrl}/readyz`).then(
            ({ ok }) => ok,
            () => false,
          ),
      },
      async (...spawning) => {
        const spawned = await spawnProcess(...spawning);
        ended = spawned.ended;
        return spawned;
      },
    );
    let expected = false;
    void ended.then(() => expected || onCrash(replica));
    const expecting = (end: () => Promise<void>) => (): Promise<void> => {
      expected = true;
      return end();
    };
    return {
      ...instance,
      kill: expecting(() => instance.kill()),
      stop: expecting(() => instance.stop()),
    };
  });
  const replica = { ...server, opsUrl, logFile: join(folder, 'server.log') };
  return replica;
}
