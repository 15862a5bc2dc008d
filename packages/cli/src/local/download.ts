import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { VamsConnectionError } from '@vams/sdk';
import { CliError } from '../failure.js';

/** The place of a path from the server, which must lie inside the folder on every system. */
export function pathInside(folder: string, path: string): string {
  const names = path.replace(/^\//, '').split('/');
  const forbidden = process.platform === 'win32' ? /[\\:\0]|^[. ]*$/ : /[\\\0]|^\.{0,2}$/;
  if (names.some((name) => forbidden.test(name))) {
    throw new CliError(
      'failed',
      'UNSAFE_NAME',
      `The server named a file "${path}", which is not a safe name`,
    );
  }
  return join(folder, ...names);
}

interface Download {
  path: string;
  sha256: string;
  onBytes?: (count: number) => void;
}

/** Writes the body beside its place, and moves it there only if it has the right SHA-256. */
export async function saveVerified(
  response: Response,
  { path, sha256, onBytes }: Download,
): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.part`);
  const hash = createHash('sha256');
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of bodyOf(response)) {
      hash.update(chunk);
      onBytes?.(chunk.length);
      yield chunk;
    }
  }
  await mkdir(dirname(path), { recursive: true });
  try {
    await pipeline(chunks, createWriteStream(draft, { flags: 'wx', highWaterMark: 1024 ** 2 }));
    const actual = hash.digest('hex');
    if (actual !== sha256) throw checksumMismatch(path, actual, sha256);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

export function checksumMismatch(path: string, actual: string, expected: string): CliError {
  const message = `The download of ${path} is damaged: its SHA-256 is ${actual}, not ${expected}`;
  return new CliError('failed', 'CHECKSUM_MISMATCH', message);
}

export async function* bodyOf({ body, url }: Response): AsyncGenerator<Uint8Array> {
  try {
    yield* body ?? [];
  } catch (error) {
    // That is how `fetch` reports a broken connection. An abort has its own reason.
    throw error instanceof TypeError ? new VamsConnectionError(url, error) : error;
  }
}
