import type { Logger } from '@vams/platform';

/** Logs when something stops working and when it works again, and none of the tries between. */
export class OutageLog {
  #isDown = false;

  constructor(
    private readonly subject: string,
    private readonly logger: Logger,
  ) {}

  failed(reason: string): void {
    if (!this.#isDown) this.logger.warn(`${this.subject} failed, and will be retried: ${reason}`);
    this.#isDown = true;
  }

  worked(): void {
    if (this.#isDown) this.logger.info(`${this.subject} works again`);
    this.#isDown = false;
  }
}
