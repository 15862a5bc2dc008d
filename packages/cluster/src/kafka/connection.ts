import './idle-timer-fix.js';
import net from 'node:net';
import tls from 'node:tls';
import type { Logger } from '@vams/platform';
import { type ISocketFactoryArgs, Kafka, type LogEntry, logLevel } from 'kafkajs';
import type { KafkaConfig } from './config.js';

export const REQUEST_LIMIT_MS = 10_000;

/** About 3 s in all: enough for a change of leader. A longer outage takes a new connection. */
const RETRY = { retries: 5, initialRetryTime: 100, maxRetryTime: 1000, multiplier: 2, factor: 0.2 };

/**
 * A kafkajs client that can be cut off. kafkajs itself cancels nothing, and waits for a silent
 * broker even to disconnect, so after any failure we drop the whole client and make another.
 */
export class Connection {
  readonly kafka: Kafka;
  readonly #sockets = new Set<net.Socket>();
  readonly #waiting = new Set<(reason: Error) => void>();
  #closedBy: Error | undefined;

  constructor(
    { brokers, ssl, sasl }: KafkaConfig,
    private readonly logger: Logger,
  ) {
    this.kafka = new Kafka({
      clientId: 'vams',
      brokers,
      ssl,
      sasl,
      connectionTimeout: 5000,
      requestTimeout: REQUEST_LIMIT_MS,
      retry: RETRY,
      socketFactory: (target) => this.#openSocket(target),
      logLevel: logLevel.INFO,
      logCreator: () => (entry) => this.#log(entry),
    });
  }

  get closed(): boolean {
    return this.#closedBy !== undefined;
  }

  /** Waits for work that uses this connection, and closes the connection if it takes too long. */
  async within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
    const { promise: cutOff, reject } = Promise.withResolvers<never>();
    const timer = setTimeout(() => this.close(new Error(`no answer in ${ms / 1000} s`)), ms);
    if (this.#closedBy) reject(this.#closedBy);
    this.#waiting.add(reject);
    try {
      return await Promise.race([work, cutOff]);
    } finally {
      this.#waiting.delete(reject);
      clearTimeout(timer);
    }
  }

  close(reason = new Error('the connection was closed')): void {
    this.#closedBy ??= reason;
    for (const reject of this.#waiting) reject(this.#closedBy);
    for (const socket of this.#sockets) socket.destroy(this.#closedBy);
  }

  #openSocket({ host, port, ssl, onConnect }: ISocketFactoryArgs): net.Socket {
    if (this.#closedBy) throw this.#closedBy;
    const servername = net.isIP(host) ? undefined : host;
    const socket = ssl
      ? tls.connect({ host, port, servername, ...ssl }, onConnect)
      : net.connect({ host, port }, onConnect);
    this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    return socket.setNoDelay().setKeepAlive(true, 60_000);
  }

  /** kafkajs calls each retry and rebalance an error. What it gives up on, we report ourselves. */
  #log({ namespace, log: { message, ...details } }: LogEntry): void {
    if (this.closed) return;
    const eventsExpiredUnread = String(message).startsWith('Offset out of range');
    this.logger[eventsExpiredUnread ? 'warn' : 'debug']({ ...details, namespace }, message);
  }
}
