import type { Kafka } from 'kafkajs';
import type { Brokers } from './brokers.js';
import { type Connection, REQUEST_LIMIT_MS } from './connection.js';
import { kafkaUnavailable } from './failures.js';

/** A producer or an admin client that connects when it is first used, and anew after a failure. */
export class OnDemand<Client extends { connect(): Promise<void> }> {
  #current: { connection: Connection; client: Promise<Client> } | undefined;
  closed = false;

  constructor(
    private readonly brokers: Brokers,
    private readonly create: (kafka: Kafka) => Client,
  ) {}

  /** Ends within REQUEST_LIMIT_MS, and rejects only as unavailable. */
  async use<Result>(work: (client: Client) => Promise<Result>): Promise<Result> {
    if (this.closed) throw kafkaUnavailable(new Error('the bus is closed'));
    if (!this.#current || this.#current.connection.closed) {
      const connection = this.brokers.connect();
      this.#current = { connection, client: this.#open(connection) };
    }
    const { connection, client } = this.#current;
    try {
      return await connection.within(REQUEST_LIMIT_MS, client.then(work));
    } catch (error) {
      connection.close(error as Error);
      throw kafkaUnavailable(error);
    }
  }

  close(): void {
    this.closed = true;
    this.#current?.connection.close();
  }

  async #open(connection: Connection): Promise<Client> {
    await this.brokers.createTopics(connection);
    const client = this.create(connection.kafka);
    await client.connect();
    return client;
  }
}
