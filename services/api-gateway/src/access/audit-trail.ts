import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { type Actor, AuditStream } from '@vams/contracts';
import {
  auditMessage,
  Bus,
  counter,
  gauge,
  InjectLogger,
  type Logger,
  Loop,
  type Message,
  Settings,
  SYSTEM_ACTOR,
} from '@vams/platform';
import { z } from 'zod';

const SETTINGS = { VAMS_AUDIT_BUFFER_MB: z.coerce.number().min(1).max(4096).default(64) };

const MESSAGE_BYTES = 256 * 1024;
/** Lets the events of one request gather. */
const LINGER_MS = 10;
/** A message costs as much as a hundred events in it, so a busy gateway sends few. */
const PACE_MS = 200;

export const UNKNOWN: Actor = { userId: 'unknown', roles: [], mfa: false };

/** The gateway's own audit events. They wait here for the bus, and never hold up a request. */
@Injectable()
export class AuditTrail implements OnApplicationShutdown {
  readonly #gateway = randomUUID();
  readonly #lostEvents = counter('vams_audit_events_lost', 'Audit events that found no room');
  readonly #waiting: Message[] = [];
  readonly #maxBytes: number;
  readonly #sending: Loop;
  #waitingBytes = 0;
  #sentAt = -Infinity;
  #gap: { lost: number; from: Date; to: Date } | undefined;

  constructor(
    private readonly bus: Bus,
    settings: Settings,
    @InjectLogger() private readonly logger: Logger,
  ) {
    this.#maxBytes = settings.read(SETTINGS).VAMS_AUDIT_BUFFER_MB * 1024 ** 2;
    gauge('vams_audit_waiting_events', 'Audit events that wait for the bus', async () => [
      { value: this.#waiting.length },
    ]);
    // So that the first loss shows as an increase.
    this.#lostEvents.add(0);
    const step = (): Promise<boolean> => this.#sendInTime();
    this.#sending = new Loop({ name: 'Sending audit events', logger, restMs: 60_000, step });
    // A start without a stop marks a gateway that was killed, and lost what was waiting.
    this.#addOwn(AuditStream.ACTIONS, 'gateway_started');
    this.#sending.start();
  }

  add(message: Message): void {
    if (this.#waitingBytes < this.#maxBytes) return this.#enqueue(message);
    if (!this.#gap) this.logger.error('The audit buffer is full, and events are being lost');
    const now = new Date();
    this.#gap = { lost: (this.#gap?.lost ?? 0) + 1, from: this.#gap?.from ?? now, to: now };
    this.#lostEvents.add(1);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#sending.stop();
    try {
      while (await this.#send());
      this.#addOwn(AuditStream.ACTIONS, 'gateway_stopped');
      await this.#send();
    } catch (error) {
      const lost = this.#waiting.length + (this.#gap?.lost ?? 0);
      this.logger.error({ err: error, lost }, 'Audit events were lost at shutdown');
    }
  }

  #addOwn(stream: AuditStream, type: string, more?: object): void {
    const details = { gateway: this.#gateway, ...more };
    this.#enqueue(auditMessage({ stream, actor: SYSTEM_ACTOR, type, details }));
  }

  #enqueue(message: Message): void {
    this.#waiting.push(message);
    this.#waitingBytes += message.value.length;
    this.#sending.wake();
  }

  async #sendInTime(): Promise<boolean> {
    if (this.#waiting.length === 0) return false;
    if (this.#waitingBytes < MESSAGE_BYTES) {
      await sleep(Math.max(LINGER_MS, this.#sentAt + PACE_MS - performance.now()));
    }
    this.#sentAt = performance.now();
    return this.#send();
  }

  /** Sends the oldest events as one message, and says whether more wait. */
  async #send(): Promise<boolean> {
    const [first] = this.#waiting;
    if (!first) return false;
    const values = [];
    let bytes = 0;
    for (const { value } of this.#waiting) {
      if (bytes > 0 && bytes + value.length > MESSAGE_BYTES) break;
      values.push(value);
      bytes += value.length;
    }
    const value = Buffer.concat(values, bytes);
    await this.bus.publish([{ topic: first.topic, key: this.#gateway, value, headers: {} }]);
    this.#waiting.splice(0, values.length);
    this.#waitingBytes -= bytes;
    if (this.#gap) this.#addOwn(AuditStream.ERRORS, 'gap', this.#gap);
    this.#gap = undefined;
    return this.#waiting.length > 0;
  }
}
