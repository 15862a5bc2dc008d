import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { CliError } from '../failure.js';
import { systemReason } from '../local/errors.js';

/** The folder `<command>_<YYYYMMDD_HHMMSS>` for the results of a job. It exists only if they do. */
export class ResultFolder {
  readonly #parent: string;

  private constructor(
    private readonly command: string,
    private readonly localPath: string | undefined,
  ) {
    this.#parent = resolve(localPath ?? tmpdir());
  }

  /** Finds out whether the folder could be made, before there is any work to lose. */
  static async plan(command: string, localPath: string | undefined): Promise<ResultFolder> {
    const folder = new ResultFolder(command, localPath);
    let existing = folder.#parent;
    while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
    try {
      await rmdir(await mkdtemp(join(existing, `.${command}_`)));
    } catch (error) {
      const message = `Cannot write to ${folder.#parent}: ${systemReason(error)}. Choose a folder with --local-path`;
      throw new CliError('invalid', 'UNWRITABLE_FOLDER', message);
    }
    return folder;
  }

  /** Makes the folder and returns its path, or removes it again if `write` fails. */
  async fill(write: (path: string) => Promise<void>, now = new Date()): Promise<string> {
    const path = await this.#create(now);
    try {
      await write(path);
      return path;
    } catch (error) {
      await rm(path, { recursive: true, force: true });
      throw error;
    }
  }

  async #create(now: Date): Promise<string> {
    await mkdir(this.#parent, { recursive: true });
    const base = join(this.#parent, `${this.command}_${timestamp(now)}`);
    // Other users share the system's temporary folder.
    const mode = this.localPath === undefined ? 0o700 : 0o777;
    for (let run = 1; ; run++) {
      const path = run === 1 ? base : `${base}_${run}`;
      try {
        await mkdir(path, { mode });
        return path;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  }
}

function timestamp(date: Date): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '_');
}
