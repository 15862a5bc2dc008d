import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { type AssetParams, VamsApiError, type VamsClient, VamsConnectionError } from '@vams/sdk';
import pLimit from 'p-limit';
import { queryClient } from '../api/queries.ts';
import { api, apiUntil } from '../api/session.ts';
import type { PickedFile } from './pick.ts';
import { isFilePreview } from './previews.ts';

/** A browser opens six connections to a server, and the pages need some too. */
const PARTS_AT_ONCE = 4;
const LONGEST_PAUSE_MS = 15_000;
const FILES_PROBED_AT_ONCE = 16;
const inTurn = pLimit(1);

export type Destination = AssetParams & { assetName: string };

export interface TransferState {
  status: 'queued' | 'sending' | 'offline' | 'done' | 'failed' | 'cancelled';
  sentBytes: number;
  totalBytes: number;
  publishedFiles: number;
  /** Files that were left out. Each reason names its file. */
  refusals: string[];
  error?: string;
}

/** The files of one drop on their way to an asset. */
export class Transfer {
  state: TransferState;
  readonly #journalKey: string;
  #stop = new AbortController();

  constructor(
    readonly destination: Destination,
    readonly files: PickedFile[],
    private readonly onChange: () => void,
  ) {
    const totalBytes = files.reduce((sum, { source }) => sum + source.size, 0);
    this.state = { status: 'queued', sentBytes: 0, totalBytes, publishedFiles: 0, refusals: [] };
    const facts = files.map(({ path, source }) => [path, source.size, source.lastModified]);
    const identity = JSON.stringify([destination.databaseId, destination.assetId, facts]);
    this.#journalKey = `vams-upload:${bytesToHex(sha256(utf8ToBytes(identity)))}`;
  }

  get isActive(): boolean {
    return ['queued', 'sending', 'offline'].includes(this.state.status);
  }

  /** Goes on from where an earlier try at the same files stopped, even before a reload. */
  async start(): Promise<void> {
    const { signal } = (this.#stop = new AbortController());
    this.#update({ status: 'queued', error: undefined });
    try {
      await inTurn(() => this.#sendThroughOutages(signal));
      localStorage.removeItem(this.#journalKey);
    } catch (error) {
      if (!signal.aborted) this.#update({ status: 'failed', error: (error as Error).message });
    }
    await queryClient.invalidateQueries();
  }

  /** Keeps what has arrived. */
  suspend(): void {
    this.#stop.abort();
  }

  cancel(): void {
    this.suspend();
    const latest = this.#uploadIds().at(-1);
    // If this fails, the server drops the parts within a week.
    if (latest) api.uploads.abort(latest).catch(() => {});
    this.#update({ status: 'cancelled' });
  }

  async #sendThroughOutages(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    this.#update({ status: 'sending' });
    for (let pause = 1000; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      const sentBefore = this.state.sentBytes;
      try {
        return await this.#send(signal);
      } catch (error) {
        if (!mayPass(error)) throw error;
      }
      await assertReadable(this.files);
      signal.throwIfAborted();
      if (this.state.sentBytes > sentBefore) pause = 1000;
      this.#update({ status: 'offline' });
      await untilOnline(AbortSignal.any([signal, AbortSignal.timeout(pause)]));
    }
  }

  async #send(signal: AbortSignal): Promise<void> {
    const client = apiUntil(signal);
    const resume = this.#uploadIds();
    const batches = await client.uploadFiles(this.destination, this.files, {
      viaGateway: true,
      skipRefused: true,
      concurrency: PARTS_AT_ONCE,
      retries: 1,
      resume,
      onStart: (uploadIds) => {
        localStorage.setItem(this.#journalKey, JSON.stringify(uploadIds));
        this.#update({ status: 'sending' });
      },
      onProgress: (progress) => {
        // A new try counts from nothing until the server has said what it holds.
        if (this.state.status === 'sending') this.#update(progress);
      },
    });
    const earlier = batches.filter(({ completion }) => resume.includes(completion?.uploadId ?? ''));
    if (
      !(await this.#holds(
        client,
        earlier.flatMap(({ published }) => published),
      ))
    ) {
      localStorage.removeItem(this.#journalKey);
      return this.#send(signal);
    }
    const skipped = batches.flatMap((batch) => batch.skipped);
    this.#update({
      status: 'done',
      refusals: skipped.map(({ error }) => (error as Error).message),
    });
  }

  /** What an earlier try published may since have been deleted or replaced. */
  async #holds(client: VamsClient, paths: string[]): Promise<boolean> {
    if (paths.length === 0) return true;
    const stored = new Map<string, number>();
    for await (const { key, size } of client.files.all(this.destination, { basic: true }))
      stored.set(key, size);
    const wanted = new Set(paths.filter((path) => !isFilePreview(path)));
    return this.files.every(
      ({ path, source }) => !wanted.has(path) || stored.get(path.normalize()) === source.size,
    );
  }

  #uploadIds(): string[] {
    return JSON.parse(localStorage.getItem(this.#journalKey) ?? '[]') as string[];
  }

  #update(change: Partial<TransferState>): void {
    this.state = { ...this.state, ...change };
    this.onChange();
  }
}

function mayPass(error: unknown): boolean {
  if (error instanceof VamsConnectionError) return true;
  if (!(error instanceof VamsApiError)) return false;
  return [408, 429, 502, 503, 504].includes(error.status) || error.code === 'URL_EXPIRED';
}

/** A browser reports a file that has changed on the disk as a broken connection. */
async function assertReadable(files: PickedFile[]): Promise<void> {
  await pLimit(FILES_PROBED_AT_ONCE).map(files, async ({ path, source }) => {
    try {
      await source.slice(0, 1).arrayBuffer();
    } catch (cause) {
      const message = `"${path}" has changed or gone since you chose it. Choose it again`;
      throw new Error(message, { cause });
    }
  });
}

function untilOnline(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    addEventListener('online', () => resolve(), { signal });
    signal.addEventListener('abort', () => resolve());
  });
}
