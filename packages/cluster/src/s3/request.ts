import { setTimeout as sleep } from 'node:timers/promises';
import { storeUnavailable, translate } from './failures.js';

/** How long the server may keep us waiting. Time spent on our own callers does not count. */
export const PATIENCE_MS = 15_000;
/** For work that the server does on gigabytes without a word. */
const LONG_PATIENCE_MS = 30 * 60_000;
const PROBE_MS = 2000;

export interface SendOptions {
  abortSignal: AbortSignal;
}

type Send<Result> = (options: SendOptions) => Promise<Result>;

/** One request to S3, with the SDK's retries, and a clock that runs while it is the server's turn. */
export class Request {
  readonly #controller = new AbortController();
  readonly #aborted = Promise.withResolvers<never>();
  #clock: NodeJS.Timeout | undefined;

  constructor(
    private readonly key: string,
    private readonly patienceMs = PATIENCE_MS,
  ) {}

  async send<Result>(send: Send<Result>): Promise<Result> {
    this.startClock();
    const answer = send({ abortSignal: this.#controller.signal }).catch((error: unknown) => {
      throw translate(error, this.key);
    });
    try {
      // The signal alone does not end the SDK's search for credentials.
      return await Promise.race([this.#aborted.promise, answer]);
    } finally {
      this.stopClock();
    }
  }

  startClock(): void {
    this.stopClock();
    this.#clock = setTimeout(() => this.abort(silence(this.patienceMs)), this.patienceMs).unref();
  }

  stopClock(): void {
    clearTimeout(this.#clock);
  }

  abort(reason: unknown): void {
    this.#aborted.reject(reason);
    this.#controller.abort();
  }
}

export function silence(ms: number): Error {
  return storeUnavailable(new Error(`no answer in ${ms / 1000} s`));
}

export function request<Result>(key: string, send: Send<Result>): Promise<Result> {
  return new Request(key).send(send);
}

/** For a request that may take minutes. It is given up as soon as `probe` rejects. */
export async function longRequest<Result>(
  key: string,
  send: Send<Result>,
  probe: () => Promise<unknown>,
): Promise<Result> {
  const long = new Request(key, LONG_PATIENCE_MS);
  const done = new AbortController();
  async function watch(): Promise<never> {
    for (;;) {
      await sleep(PROBE_MS, undefined, { signal: done.signal });
      await probe();
    }
  }
  watch().catch((error: unknown) => done.signal.aborted || long.abort(error));
  try {
    return await long.send(send);
  } finally {
    done.abort();
  }
}
