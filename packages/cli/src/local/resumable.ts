import { createHash, type Hash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { bodyOf, checksumMismatch } from './download.js';

export interface ResumableDownload {
  path: string;
  size: number;
  sha256: string;
  /** Asks for the bytes from this offset on. */
  request: (start: number) => Promise<Response>;
  /** Told how many of the file's bytes are here so far. */
  onProgress: (held: number) => void;
}

/** Whether the file is already at its place, whole. */
export async function isSaved({
  path,
  size,
  sha256,
}: Pick<ResumableDownload, 'path' | 'size' | 'sha256'>): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  return !!found?.isFile() && found.size === size && (await hashOf(path)).digest('hex') === sha256;
}

/**
 * Collects the bytes in a draft beside their place, which an interruption leaves for the next call
 * to go on with. The draft takes the place only if it has the right SHA-256.
 */
export async function saveResumable(download: ResumableDownload): Promise<void> {
  const { path, sha256 } = download;
  // Not the name itself, which may leave no room for a suffix.
  const tag = createHash('sha256').update(basename(path)).digest('hex').slice(0, 32);
  const draft = join(dirname(path), `.${tag}.part`);
  await mkdir(dirname(path), { recursive: true });
  const held = (await stat(draft).catch(() => undefined))?.size ?? 0;

  const actual = await fill(draft, held, download);
  if (actual === sha256) return rename(draft, path);
  await rm(draft);
  // What was held may be the start of another version.
  if (held > 0) return saveResumable(download);
  throw checksumMismatch(path, actual, sha256);
}

/** Gives the SHA-256 of the whole draft. */
async function fill(draft: string, held: number, download: ResumableDownload): Promise<string> {
  const { size, request, onProgress } = download;
  const earlier = held > 0 ? await hashOf(draft) : undefined;
  onProgress(Math.min(held, size));
  if (earlier && held >= size) return earlier.digest('hex');

  const response = await request(held);
  // A proxy may ignore the range.
  const resumes = earlier && response.status === 206;
  const hash = resumes ? earlier : createHash('sha256');
  let count = resumes ? held : 0;
  await using file = await open(draft, resumes ? 'a' : 'w');
  for await (const chunk of bodyOf(response)) {
    await file.writeFile(chunk);
    hash.update(chunk);
    onProgress((count += chunk.length));
  }
  return hash.digest('hex');
}

async function hashOf(path: string): Promise<Hash> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 1024 ** 2 })) {
    hash.update(chunk as Buffer);
  }
  return hash;
}
