import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { configFolder } from '../config/profiles.js';

/**
 * Remembers the uploads of a command until it succeeds, so that the same command can take them up
 * again. It is only an aid: if it cannot be read or written, the upload starts afresh.
 */
export class UploadJournal {
  readonly #path: string;

  /** `command` is all that must be the same: the destination, the files and their state. */
  constructor(command: unknown) {
    const name = hash('sha256', JSON.stringify(command));
    this.#path = join(configFolder(process.env), 'uploads', name);
  }

  read(): string[] {
    return quietly(() => readFileSync(this.#path, 'utf8').split('\n').filter(Boolean)) ?? [];
  }

  write(uploadIds: string[]): void {
    quietly(() => {
      mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 });
      writeFileSync(this.#path, uploadIds.join('\n'));
    });
  }

  clear(): void {
    quietly(() => rmSync(this.#path, { force: true }));
  }
}

function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
