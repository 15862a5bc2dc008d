import { spawnSync } from 'node:child_process';
import { globSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { spawnContainer } from './container.js';
import { installOnce, runTool } from './install.js';
import { steadyPort } from './ports.js';
import { spawnProcess } from './process.js';
import { launch, type Program } from './program.js';
import {
  listenAddress,
  prepareFolder,
  type Server,
  type ServerOptions,
  startServer,
} from './server.js';

const IMAGE = 'redis:7.0.15-alpine';

export async function startRedis(options: ServerOptions): Promise<Server> {
  const { folder, secret } = await prepareFolder(options.folder);
  const port = await steadyPort();
  const config = [
    `bind ${listenAddress(options)}`,
    `port ${port}`,
    `requirepass ${secret}`,
    'save ""',
    'appendonly yes',
  ];
  await writeFile(join(folder, 'redis.conf'), config.join('\n'), { mode: 0o600 });

  const isAtHand = options.containers || spawnSync('redis-server', ['--version']).status === 0;
  const program: Program = {
    name: 'Redis',
    folder,
    command: ['redis-server', './redis.conf'],
    environment: isAtHand ? {} : await installRedis(),
    ports: [port],
    graceMs: 2000,
    isReady: (log) => log.includes('Ready to accept connections'),
  };
  const spawn = options.containers ? spawnContainer(IMAGE) : spawnProcess;
  const settings = { VAMS_REDIS_URL: `redis://:${secret}@127.0.0.1:${port}` };
  return startServer(settings, () => launch(program, spawn));
}

/** Gives the environment in which `redis-server` and its libraries are found. */
async function installRedis(): Promise<Record<string, string>> {
  const home = await installOnce('redis', unpackDebianPackages);
  return {
    PATH: `${join(home, 'usr/bin')}:${process.env.PATH}`,
    LD_LIBRARY_PATH: globSync('{usr/,}lib/*-linux-*', { cwd: home })
      .map((libraries) => join(home, libraries))
      .join(':'),
  };
}

/** Installing the packages would take root, and start a system service. */
async function unpackDebianPackages(draft: string): Promise<void> {
  const cwd = join(draft, 'apt');
  const where = { cwd, advice: 'Put redis-server on the PATH, or use --containers.' };
  const apt = (...args: string[]): Promise<string> =>
    runTool(['apt-get', `-oDir::State::Lists=${cwd}`, `-oDir::Cache=${cwd}`, ...args], where);

  await mkdir(join(cwd, 'partial'), { recursive: true });
  await apt('update');
  const plan = await apt('install', '--simulate', '--no-install-recommends', 'redis-server');
  await apt('download', ...(plan.match(/(?<=^Inst )\S+/gm) ?? []));
  for (const file of globSync('*.deb', { cwd })) {
    await runTool(['dpkg-deb', '--extract', file, draft], where);
  }
  await rm(cwd, { recursive: true });
}
