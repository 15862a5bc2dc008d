import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { hasCode, StartupError } from '@vams/platform';

const CACHE = fileURLToPath(new URL('../../../../.cache/servers', import.meta.url));

/** Gives a folder of the cache. It is filled beside its place and renamed, so it is never half. */
export async function installOnce(
  name: string,
  fill: (draft: string) => Promise<unknown>,
): Promise<string> {
  const home = join(CACHE, name);
  if (existsSync(home)) return home;
  process.stderr.write(`Installing ${name} into ${CACHE}…\n`);
  await mkdir(CACHE, { recursive: true });
  const draft = await mkdtemp(`${home}.draft-`);
  try {
    await fill(draft);
    await rename(draft, home);
  } catch (error) {
    const anotherProcessWon = existsSync(home);
    if (!anotherProcessWon) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return home;
}

/** Runs a tool and gives its output. `advice` says what to do if the machine lacks the tool. */
export async function runTool(
  [tool, ...args]: [string, ...string[]],
  { cwd, advice }: { cwd: string; advice: string },
): Promise<string> {
  try {
    return (await promisify(execFile)(tool, args, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (cause) {
    const { message, stdout = '' } = cause as Error & { stdout?: string };
    const problem = hasCode(cause, 'ENOENT')
      ? `${tool} was not found. ${advice}`
      : `${message}${stdout.slice(-2000)}`;
    throw new StartupError(problem, { cause });
  }
}
