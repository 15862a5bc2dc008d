import { mkdir } from 'node:fs/promises';
import { posix } from 'node:path';
import { VamsConnectionError } from '@vams/sdk';
import pLimit from 'p-limit';
import type { Context } from '../../../command.js';
import { amend, describeFailure, EXIT_CODES, messageOf, usageError } from '../../../failure.js';
import { pathInside } from '../../../local/download.js';
import { isSaved } from '../../../local/resumable.js';
import type { Result } from '../../../terminal/terminal.js';
import { count, formatSize } from '../../../terminal/text.js';
import type { Chosen, RemoteFile } from './choose.js';
import { type PlacedFile, transfer, type TransferOptions } from './transfer.js';

export interface SaveOptions extends TransferOptions {
  flattenDownloadTree?: boolean;
  parallelDownloads: number;
  hideProgress?: boolean;
}

type Outcome = PlacedFile & { state: 'fetched' | 'present' | 'failed'; error?: unknown };

/** One file's failure does not stop the others, but the loss of the server does. */
export async function saveAll(
  { files, folders }: Chosen,
  folder: string,
  options: SaveOptions,
  context: Context,
): Promise<Result> {
  const placed = place(files, folder, options.flattenDownloadTree);
  const subfolders = options.flattenDownloadTree ? [] : folders;
  for (const path of [folder, ...subfolders.map((name) => pathInside(folder, name.slice(0, -1)))]) {
    await mkdir(path, { recursive: true });
  }

  const started = performance.now();
  const lost = new AbortController();
  const signal = AbortSignal.any([context.signal, lost.signal]);
  const progress = {
    phase: `Downloading ${count(files.length, 'file')}`,
    done: 0,
    total: sizeOf(files),
    unit: 'bytes' as const,
  };
  const outcomes = await pLimit(options.parallelDownloads).map(
    placed,
    async (file): Promise<Outcome> => {
      let counted = 0;
      const onProgress = (held: number): void => {
        progress.done += held - counted;
        counted = held;
        if (!options.hideProgress) context.terminal.progress(progress);
      };
      try {
        signal.throwIfAborted();
        const present = await isSaved(file);
        if (present) onProgress(file.size);
        else await transfer(file, options, { ...context, signal }, onProgress);
        return { ...file, state: present ? 'present' : 'fetched' };
      } catch (error) {
        if (error instanceof VamsConnectionError) lost.abort(error);
        return { ...file, state: 'failed', error };
      }
    },
  );

  const failed = outcomes.filter(({ state }) => state === 'failed');
  if (signal.aborted) {
    const saved = files.length - failed.length;
    const sentence = `${saved} of ${count(files.length, 'file')} are saved; the same command goes on from there`;
    throw amend(signal.reason, sentence, { successful_files: saved });
  }
  for (const { name, error } of failed)
    context.terminal.warn(`${name} was not saved: ${messageOf(error)}`);
  return summarize(outcomes, folder, (performance.now() - started) / 1000);
}

function place(files: RemoteFile[], folder: string, flatten = false): PlacedFile[] {
  const ignoresCase = process.platform === 'win32' || process.platform === 'darwin';
  const names = new Map<string, string>();
  return files.map((file) => {
    const path = pathInside(folder, flatten ? posix.basename(file.name) : file.name);
    const spot = ignoresCase ? path.toLowerCase() : path;
    const rival = names.get(spot);
    if (rival) throw usageError(`Both "${rival}" and "${file.name}" would be saved as ${path}`);
    names.set(spot, file.name);
    return { ...file, path };
  });
}

function sizeOf(files: RemoteFile[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

function summarize(outcomes: Outcome[], folder: string, seconds: number): Result {
  const {
    fetched = [],
    present = [],
    failed = [],
  } = Object.groupBy(outcomes, ({ state }) => state);
  const saved = [...fetched, ...present];
  const speed = sizeOf(fetched) / seconds;
  const where = ({ name, path }: Outcome): object => ({ relative_key: name, local_path: path });
  const notes = [
    present.length > 0 ? `; ${present.length} already there` : '',
    failed.length > 0 ? `; ${failed.length} failed` : '',
  ];
  // Where all failed, there is usually one cause, and its code says more.
  const exitCode =
    saved.length > 0 ? EXIT_CODES.failed : describeFailure(failed[0]?.error).exitCode;
  return {
    json: {
      overall_success: failed.length === 0,
      total_files: outcomes.length,
      successful_files: saved.length,
      skipped_files: present.length,
      failed_files: failed.length,
      verified_files: saved.length,
      total_size: sizeOf(outcomes),
      total_size_formatted: formatSize(sizeOf(outcomes)),
      download_duration: seconds,
      average_speed: speed,
      average_speed_formatted: `${formatSize(speed)}/s`,
      successful_downloads: saved.map((file) => ({ ...where(file), size: file.size })),
      failed_downloads: failed.map((file) => ({ ...where(file), error: messageOf(file.error) })),
    },
    lines: [
      `Downloaded ${count(fetched.length, 'file')} (${formatSize(sizeOf(fetched))}) to ${folder} in ${seconds.toFixed(1)} s${notes.join('')}`,
    ],
    exitCode: failed.length > 0 ? exitCode : undefined,
  };
}
