/**
 * A small process between the application and PostgreSQL. Its channel to the application closes
 * however that ends, `kill -9` included, and it then stops the database.
 */
import { spawn } from 'node:child_process';
import { openSync, rmSync } from 'node:fs';
import { type Installation, program } from './installation.js';

export interface KeeperOrders {
  installation: Installation;
  dataFolder: string;
  logFile: string;
  args: string[];
}

const { installation, dataFolder, logFile, args } = JSON.parse(
  process.argv[2] ?? '',
) as KeeperOrders;

const log = openSync(logFile, 'w', 0o600);
const postgres = spawn(program(installation.home, 'postgres'), args, {
  cwd: dataFolder,
  stdio: ['ignore', log, log],
  ...installation.account,
});

function stop(): void {
  // SIGINT is PostgreSQL's fast shutdown. Windows has no signals, so pg_ctl asks there.
  if (process.platform !== 'win32') postgres.kill('SIGINT');
  else spawn(program(installation.home, 'pg_ctl'), ['stop', '-m', 'fast', '-D', dataFolder]);
}

postgres.on('exit', (code) => {
  if (installation.copied) rmSync(installation.home, { recursive: true, force: true });
  process.exit(code ?? 1);
});
process.on('disconnect', stop);
// A service manager signals every process at once; the application still needs its database.
process.on('SIGTERM', () => {});
if (!process.connected) stop();
