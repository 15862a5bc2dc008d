import { createReadStream } from 'node:fs';
import { copyFile, link, open, writeFile } from 'node:fs/promises';

export const READ_OPTIONS = { highWaterMark: 512 * 1024 };

export function writeDurably(path: string, bytes: AsyncIterable<Uint8Array>): Promise<void> {
  return writeFile(path, bytes, { flush: true });
}

/** Gives a file a second name, or copies it where the file system has no hard links. */
export async function share(from: string, to: string): Promise<void> {
  try {
    await link(from, to);
  } catch {
    await copyFile(from, to);
    await flush(to);
  }
}

export async function flush(path: string): Promise<void> {
  // Windows cannot open a folder, and keeps its entries in a journal.
  if (process.platform === 'win32') return;
  await using file = await open(path);
  await file.sync();
}

export async function* concatenate(paths: string[]): AsyncGenerator<Uint8Array> {
  for (const path of paths) yield* createReadStream(path, READ_OPTIONS);
}
