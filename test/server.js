import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '../packages/postgres/dist/index.js';

const VAMS = fileURLToPath(new URL('../packages/standalone/bin/vams.js', import.meta.url));

/** Settings for a server of its own: a new folder, a free port, and a known key and password. */
export async function freshSettings() {
  return {
    VAMS_DATA_DIR: await mkdtemp(join(tmpdir(), 'vams-test-')),
    VAMS_PORT: String(await freePort()),
    VAMS_ADMIN_API_KEY: `vams_ak_${randomBytes(24).toString('hex')}`,
    VAMS_ADMIN_PASSWORD: randomBytes(16).toString('hex'),
    // They would add files and attributes at moments that no test expects.
    VAMS_AUTO_PREVIEWS: 'false',
  };
}

/** Runs `vams serve` in a process group of its own, as a shell would. */
export function spawnServer(settings) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('VAMS_'));
  const child = spawn(process.execPath, [VAMS, 'serve'], {
    env: { ...Object.fromEntries(inherited), ...settings },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const server = {
    pid: child.pid,
    url: `http://127.0.0.1:${settings.VAMS_PORT}`,
    apiKey: settings.VAMS_ADMIN_API_KEY,
    password: settings.VAMS_ADMIN_PASSWORD,
    stdout: '',
    stderr: '',
    exited: new Promise((resolve) => child.on('exit', (code, signal) => resolve(code ?? signal))),
    closed: new Promise((resolve) => child.on('close', resolve)),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return server.exited;
    },
  };
  const ready = Promise.withResolvers();
  child.stdout.on('data', (chunk) => {
    server.stdout += chunk;
    if (server.stdout.includes('is ready at')) ready.resolve(server);
  });
  child.stderr.on('data', (chunk) => (server.stderr += chunk));
  void server.closed.then(() => ready.reject(new Error(`The server ended:\n${server.stderr}`)));
  ready.promise.catch(() => {});
  return Object.assign(server, { ready: ready.promise });
}
