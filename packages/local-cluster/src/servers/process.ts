import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import type { Spawn } from './program.js';

/**
 * The shell becomes the server, and leaves a watcher in its process group. The watcher's pipe
 * closes however we end, `kill -9` included, and it then kills the group.
 */
const WATCHED = '(read -r _ <&3; kill -s KILL 0) & exec "$@" 3<&-';

export const spawnProcess: Spawn = async ({ command, environment, folder, graceMs }, logFile) => {
  await using log = await open(logFile, 'a');
  const server = spawn('sh', ['-c', WATCHED, 'sh', ...command], {
    cwd: folder,
    env: { ...process.env, ...environment },
    // Also keeps a Ctrl-C from the server until the services have finished.
    detached: true,
    stdio: ['ignore', log.fd, log.fd, 'pipe'],
  });
  await once(server, 'spawn');
  const ended = once(server, 'exit').then(() => server.stdio[3]?.destroy());
  return {
    ended,
    freeze: async () => void server.kill('SIGSTOP'),
    thaw: async () => void server.kill('SIGCONT'),
    async kill() {
      server.kill('SIGKILL');
      await ended;
    },
    async stop() {
      server.kill('SIGTERM');
      const impatience = setTimeout(() => server.kill('SIGKILL'), graceMs);
      await ended;
      clearTimeout(impatience);
    },
  };
};
