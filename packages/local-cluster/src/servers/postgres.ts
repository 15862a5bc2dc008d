import { type ChildProcess, spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { hasCode } from '@vams/platform';
import { startPostgres as startEmbedded } from '@vams/postgres';
import { spawnContainer } from './container.js';
import { runTool } from './install.js';
import { steadyPort } from './ports.js';
import { launch, type Program } from './program.js';
import {
  type Instance,
  prepareFolder,
  type Server,
  type ServerOptions,
  startServer,
} from './server.js';

const IMAGE = 'postgres:18.1';

export async function startPostgres(options: ServerOptions): Promise<Server> {
  const port = await steadyPort();
  if (options.containers) return startInContainer(options.folder, port);

  const folder = resolve(options.folder);
  const settings = { VAMS_DATABASE_URL: '' };
  return startServer(settings, async () => {
    const postgres = await startEmbedded(folder, { port });
    settings.VAMS_DATABASE_URL = postgres.url;
    const postmaster = parseInt(await readFile(join(folder, 'data', 'postmaster.pid'), 'utf8'));
    let frozen: number[] = [];
    let rescuer: ChildProcess | undefined;
    const release = (name: 'SIGCONT' | 'SIGKILL'): void => {
      signal(frozen, name);
      frozen = [];
      rescuer?.kill();
    };
    return {
      stop: () => postgres.stop(),
      async freeze() {
        frozen = await suspendFamily(postmaster);
        // Should we be killed now, the server must run again to hear that it is to stop.
        const script = `read -r _; kill -s CONT ${frozen.join(' ')}`;
        rescuer = spawn('sh', ['-c', script], { detached: true, stdio: ['pipe', null, null] });
      },
      thaw: async () => release('SIGCONT'),
      async kill() {
        frozen = await suspendFamily(postmaster);
        release('SIGKILL');
        await postgres.ended;
      },
    } satisfies Instance;
  });
}

/** Each backend has its own process group. The parent is stopped first, so that it forks no more. */
async function suspendFamily(parent: number): Promise<number[]> {
  signal([parent], 'SIGSTOP');
  const where = { cwd: '/', advice: 'Install procps.' };
  const table = await runTool(['ps', '-A', '-o', 'ppid=', '-o', 'pid='], where);
  const children = [...table.matchAll(new RegExp(`^ *${parent} +(\\d+)`, 'gm'))];
  const family = [...children.map(([, pid]) => Number(pid)), parent];
  signal(family, 'SIGSTOP');
  return family;
}

function signal(pids: number[], name: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, name);
    } catch (error) {
      if (!hasCode(error, 'ESRCH')) throw error;
    }
  }
}

async function startInContainer(path: string, port: number): Promise<Server> {
  const { folder, secret } = await prepareFolder(path);
  const program: Program = {
    name: 'PostgreSQL',
    folder,
    command: ['docker-entrypoint.sh', 'postgres', '-c', 'max_connections=200'],
    environment: {
      POSTGRES_USER: 'vams',
      POSTGRES_PASSWORD: secret,
      POSTGRES_INITDB_ARGS: '--encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8',
      PGDATA: join(folder, 'container-data'),
      PGPORT: String(port),
    },
    ports: [port],
    graceMs: 5000,
    // A first start runs a server twice, and only the second listens on the network.
    isReady: (log) => /listening on IPv4.*ready to accept connections/s.test(log),
  };
  const settings = { VAMS_DATABASE_URL: `postgresql://vams:${secret}@127.0.0.1:${port}/postgres` };
  return startServer(settings, () => launch(program, spawnContainer(IMAGE)));
}
