import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { handOver, type Installation, pathFromInside, program } from './installation.js';

export const SUPERUSER = 'vams';

/** Makes the database files unless they exist, and gives the superuser's password. */
export async function initialize(dataFolder: string, installation: Installation): Promise<string> {
  if (!existsSync(dataFolder)) await create(dataFolder, installation);
  await handOver(dataFolder, installation);
  return readPassword(dataFolder);
}

export function readPassword(dataFolder: string): Promise<string> {
  return readFile(join(dataFolder, 'vams-password'), 'utf8');
}

/** Builds beside the final place and renames, so that a killed first start leaves no half. */
async function create(dataFolder: string, installation: Installation): Promise<void> {
  const draft = `${dataFolder}.new`;
  await rm(draft, { recursive: true, force: true, maxRetries: 10 });
  await mkdir(draft, { mode: 0o700 });
  await handOver(draft, installation);

  const run = (name: 'initdb' | 'postgres', args: string[], input = ''): Promise<unknown> => {
    const running = promisify(execFile)(program(installation.home, name), args, {
      cwd: draft,
      env: { ...process.env, LC_ALL: 'C', PGDATA: pathFromInside(draft, installation) },
      ...installation.account,
    });
    running.child.stdin?.end(input);
    return running;
  };
  await run('initdb', [
    `--username=${SUPERUSER}`,
    '--auth=trust',
    '--encoding=UTF8',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
  ]);
  const password = randomBytes(24).toString('hex');
  await run(
    'postgres',
    ['--single', '-c', 'exit_on_error=on', 'postgres'],
    `ALTER ROLE ${SUPERUSER} PASSWORD '${password}'\n`,
  );
  const durable = { mode: 0o600, flush: true };
  await writeFile(join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n', durable);
  await writeFile(join(draft, 'vams-password'), password, durable);
  await rename(draft, dataFolder);
}
