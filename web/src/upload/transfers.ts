import { useSyncExternalStore } from 'react';
import type { PickedFile } from './pick.ts';
import { type Destination, Transfer } from './transfer.ts';

/** Thousands of small files would otherwise each cause a rendering. */
const REDRAW_MS = 100;

const listeners = new Set<() => void>();
let transfers: Transfer[] = [];
let redraw: ReturnType<typeof setTimeout> | undefined;

/** Hands files to the tray, which sees them into a folder of the asset. */
export function startUpload(destination: Destination, files: PickedFile[], folder = '/'): void {
  if (files.length === 0) return;
  const prefix = folder.replace(/\/$/, '');
  const placed = files
    .map(({ path, source }) => ({ path: prefix + path, source }))
    // In one order, however they were listed, so that dropping them again resumes.
    .toSorted((a, b) => (a.path < b.path ? -1 : 1));
  const transfer = new Transfer(destination, placed, () => {
    redraw ??= setTimeout(() => publish([...transfers]), REDRAW_MS);
  });
  publish([...transfers, transfer]);
  void transfer.start();
}

export function dismiss(gone: Transfer[]): void {
  publish(transfers.filter((transfer) => !gone.includes(transfer)));
}

/** For when the session ends. Choosing the same files afterwards resumes. */
export function stopAll(): void {
  for (const transfer of transfers) transfer.suspend();
  publish([]);
}

export function useTransfers(): Transfer[] {
  return useSyncExternalStore(subscribe, () => transfers);
}

function publish(next: Transfer[]): void {
  transfers = next;
  redraw = undefined;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

addEventListener('beforeunload', (event) => {
  if (transfers.some(({ isActive }) => isActive)) event.preventDefault();
});

// A file that misses its drop zone would replace the application.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'none';
  });
}
