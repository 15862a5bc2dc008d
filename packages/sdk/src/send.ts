import { readApiError, VamsConnectionError } from './errors.js';
import { sleep } from './time.js';

export const DEFAULT_RETRIES = 3;
const MAX_RETRY_AFTER_MS = 60_000;

export interface Exchange<Result> {
  url: string;
  /** Called for each attempt, because a streamed body can be sent only once. */
  request: () => RequestInit;
  /** Part of the attempt, because a connection can also break during the answer. */
  read: (response: Response) => Result | Promise<Result>;
  /** Whether doing it twice is as good as once. */
  idempotent: boolean;
  retries: number;
  signal?: AbortSignal;
}

/** Makes one request, and repeats it after failures that may pass. */
export async function send<Result>(exchange: Exchange<Result>): Promise<Result> {
  const { url, request, read, idempotent, retries, signal } = exchange;
  for (let attempt = 0; ; attempt++) {
    let response;
    try {
      response = await fetch(url, { ...request(), signal });
      if (response.ok) return await read(response);
    } catch (cause) {
      signal?.throwIfAborted();
      if (!idempotent || attempt >= retries) throw new VamsConnectionError(url, cause);
      await sleep(backoff(attempt), signal);
      continue;
    }
    const error = await readApiError(response);
    const delay = retryAfter(response) ?? backoff(attempt);
    const hopeless = !isRepeatable(response, idempotent) || delay > MAX_RETRY_AFTER_MS;
    if (hopeless || attempt >= retries) throw error;
    await sleep(delay, signal);
  }
}

/** A bare 503 can come from a proxy that lost the answer to a request that did take effect. */
function isRepeatable({ status, headers }: Response, idempotent: boolean): boolean {
  if (status === 429 || (status === 503 && headers.has('retry-after'))) return true;
  return idempotent && [408, 500, 502, 503, 504].includes(status);
}

function retryAfter({ headers }: Response): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const delay = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(delay) ? undefined : Math.max(delay, 0);
}

function backoff(attempt: number): number {
  return Math.min(250 * 2 ** attempt, 10_000) * (0.5 + Math.random() / 2);
}
