import { type VamsClient, VamsConnectionError } from '@vams/sdk';
import type { Context } from '../../../command.js';
import { CliError } from '../../../failure.js';
import { saveResumable } from '../../../local/resumable.js';
import type { RemoteFile } from './choose.js';

const MAX_TIMER_MS = 2 ** 31 - 1;

export interface TransferOptions {
  retryAttempts: number;
  timeout: number;
}

export type PlacedFile = RemoteFile & { path: string };

/** Saves one file. After a break or a stall, it asks only for the bytes that are missing. */
export async function transfer(
  file: PlacedFile,
  { retryAttempts, timeout }: TransferOptions,
  { connect, signal }: Pick<Context, 'connect' | 'signal'>,
  onProgress: (held: number) => void,
): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    const stall = new AbortController();
    const message = `No bytes of ${file.name} came for ${timeout} s`;
    const giveUp = (): void => stall.abort(new CliError('unavailable', 'TIMEOUT', message));
    let timer: NodeJS.Timeout | undefined;
    try {
      return await saveResumable({
        ...file,
        request(start) {
          clearTimeout(timer);
          timer = setTimeout(giveUp, Math.min(timeout * 1000, MAX_TIMER_MS));
          return request(connect(AbortSignal.any([signal, stall.signal])), file, start);
        },
        onProgress(held) {
          timer?.refresh();
          onProgress(held);
        },
      });
    } catch (error) {
      const mayPass = error instanceof VamsConnectionError || stall.signal.aborted;
      if (!mayPass || attempt >= retryAttempts) throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Streaming needs only the right to GET, which is all that a read-only role has. */
async function request({ files }: VamsClient, file: RemoteFile, start: number): Promise<Response> {
  const range = start > 0 ? { start } : undefined;
  const { key, ...version } = file.request;
  return key
    ? files.download(file.asset, key, { ...version, range })
    : files.downloadLink(await files.link(file.asset, file.request), { range });
}
