import type { Logger } from './logger.js';

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 5000;

export interface LoopOptions {
  name: string;
  logger: Logger;
  /** How long to rest when there was nothing to do, unless woken. */
  restMs: number;
  /** Does some work, and says whether more may be waiting. */
  step: () => Promise<boolean>;
}

/** Repeats a step in the background. A step that throws is logged and tried again, ever later. */
export class Loop {
  #running: Promise<void> | undefined;
  #stopped = false;
  #woken = false;
  #pause: { wakeable: boolean; end: () => void } | undefined;

  constructor(private readonly options: LoopOptions) {}

  start(): this {
    this.#running ??= this.#run();
    return this;
  }

  wake(): void {
    this.#woken = true;
    if (this.#pause?.wakeable) this.#pause.end();
  }

  /** Waits for the step under way. */
  async stop(): Promise<void> {
    this.#stopped = true;
    this.#pause?.end();
    await this.#running;
  }

  async #run(): Promise<void> {
    const { name, logger, restMs, step } = this.options;
    let retryMs = FIRST_RETRY_MS;
    while (!this.#stopped) {
      this.#woken = false;
      try {
        const more = await step();
        retryMs = FIRST_RETRY_MS;
        if (!more && !this.#woken) await this.#rest(restMs, true);
      } catch (error) {
        logger.warn({ err: error }, `${name} failed, and will be tried again`);
        await this.#rest(retryMs, false);
        retryMs = Math.min(retryMs * 2, LAST_RETRY_MS);
      }
    }
  }

  async #rest(ms: number, wakeable: boolean): Promise<void> {
    if (this.#stopped) return;
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(resolve, ms).unref();
    this.#pause = { wakeable, end: resolve };
    await promise;
    clearTimeout(timer);
    this.#pause = undefined;
  }
}
