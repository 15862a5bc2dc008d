import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { type Actor, AuditStream } from '@vams/contracts';
import { auditMessage, Bus, InjectLogger, type Logger, Loop, type Message } from '@vams/platform';

const MAX_WAITING_BYTES = 64 * 1024 ** 2;
const BATCH_SIZE = 1000;
/** Lets a batch gather, so that a busy gateway makes few writes. */
const LINGER_MS = 20;

export const UNKNOWN: Actor = { userId: 'unknown', roles: [], mfa: false };

/** The gateway's own audit events. They wait here for the bus, and never hold up a request. */
@Injectable()
export class AuditTrail implements OnApplicationShutdown {
  readonly #waiting: Message[] = [];
  readonly #sending: Loop;
  #waitingBytes = 0;
  #lost = 0;

  constructor(
    private readonly bus: Bus,
    @InjectLogger() private readonly logger: Logger,
  ) {
    const step = async (): Promise<boolean> => {
      if (this.#waiting.length < BATCH_SIZE) await sleep(LINGER_MS);
      return this.#sendBatch();
    };
    this.#sending = new Loop({
      name: 'Sending audit events',
      logger,
      restMs: 60_000,
      step,
    }).start();
  }

  add(message: Message): void {
    if (this.#waitingBytes >= MAX_WAITING_BYTES) {
      this.#lost++;
      return;
    }
    this.#waiting.push(message);
    this.#waitingBytes += message.value.length;
    this.#sending.wake();
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#sending.stop();
    try {
      while (await this.#sendBatch());
    } catch (error) {
      const lost = this.#waiting.length + this.#lost;
      this.logger.error({ err: error, lost }, 'Audit events were lost at shutdown');
    }
  }

  async #sendBatch(): Promise<boolean> {
    const batch = this.#waiting.slice(0, BATCH_SIZE);
    if (batch.length === 0) return false;
    await this.bus.publish(batch);
    this.#waiting.splice(0, batch.length);
    this.#waitingBytes -= batch.reduce((sum, { value }) => sum + value.length, 0);
    if (this.#lost > 0 && this.#waitingBytes < MAX_WAITING_BYTES) {
      const details = { lost: this.#lost };
      this.#lost = 0;
      this.add(auditMessage({ stream: AuditStream.ERRORS, actor: UNKNOWN, type: 'gap', details }));
    }
    return this.#waiting.length > 0;
  }
}
