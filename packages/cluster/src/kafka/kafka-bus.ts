import {
  Bus,
  deadLetterTopic,
  type Logger,
  Loop,
  type Message,
  type Settings,
  type Subscriber,
  type Subscription,
  VamsError,
} from '@vams/platform';
import { type Admin, Partitioners, type Producer } from 'kafkajs';
import { OutageLog } from '../outage-log.js';
import { Brokers } from './brokers.js';
import { readKafkaConfig } from './config.js';
import { REQUEST_LIMIT_MS } from './connection.js';
import { type DeadLetter, type PartitionEnd, readDeadLetters } from './dead-letters.js';
import { reasonOf, rootCause } from './failures.js';
import { Member } from './member.js';
import { OnDemand } from './on-demand.js';
import { inRequests, toRecord } from './records.js';

const ALL_REPLICAS = -1;

export interface Lag {
  topic: string;
  group: string;
  /** How many messages the group has not finished with. */
  lag: number;
}

/** Connects in the background, and creates the topics named and their dead-letter topics. */
export class KafkaBus extends Bus {
  readonly #brokers: Brokers;
  readonly #producer: OnDemand<Producer>;
  readonly #admin: OnDemand<Admin>;
  readonly #members = new Set<Member>();
  readonly #creation: Loop;
  #creationProblem: string | undefined = 'The topics have not been created yet';

  constructor(settings: Settings, topicNames: readonly string[], logger: Logger) {
    super();
    this.#brokers = new Brokers(readKafkaConfig(settings), topicNames, logger);
    this.#admin = new OnDemand(this.#brokers, (kafka) => kafka.admin());
    this.#producer = new OnDemand(this.#brokers, (kafka) =>
      kafka.producer({
        // After a send has timed out, kafkajs's idempotent producer reuses its sequence numbers,
        // and the broker then acknowledges new messages and drops them as duplicates.
        idempotent: false,
        allowAutoTopicCreation: false,
        createPartitioner: Partitioners.DefaultPartitioner,
      }),
    );
    const name = "Creating Kafka's topics";
    const outages = new OutageLog(name, logger);
    const step = (): Promise<boolean> => this.#createTopics(outages);
    this.#creation = new Loop({ name, logger, restMs: 500, step }).start();
  }

  /** If this rejects, some of the messages may have been published all the same. */
  async publish(messages: readonly Message[]): Promise<void> {
    for (const request of inRequests(messages)) {
      const topicMessages = [...Map.groupBy(request, ({ topic }) => topic)].map(([topic, own]) => ({
        topic: this.#brokers.nameOf(topic),
        messages: own.map(toRecord),
      }));
      const batch = { topicMessages, acks: ALL_REPLICAS, timeout: REQUEST_LIMIT_MS };
      try {
        await this.#producer.use((producer) => producer.sendBatch(batch));
      } catch (cause) {
        const bytes = request.reduce((sum, { value }) => sum + value.length, 0);
        const message = `${bytes} bytes at once are more than ${request[0]?.topic} takes`;
        if (rootCause(cause).type !== 'MESSAGE_TOO_LARGE') throw cause;
        throw new VamsError('internal', 'MESSAGE_TOO_LARGE', message, { cause });
      }
    }
  }

  async subscribe(subscriber: Subscriber): Promise<Subscription> {
    const member = new Member(this.#brokers, subscriber);
    this.#members.add(member);
    return { stop: () => member.stop().then(() => void this.#members.delete(member)) };
  }

  /** Rejects until the topics exist and each subscription has joined. Later outages do not count. */
  async check(): Promise<void> {
    const problem =
      this.#creationProblem ?? [...this.#members].find((member) => member.problem)?.problem;
    if (problem) throw new Error(problem);
  }

  async lag(): Promise<Lag[]> {
    const subscribers = [...this.#members].map(({ subscriber }) => subscriber);
    const distinct = new Map(subscribers.map((each) => [`${each.topic} ${each.group}`, each]));
    return Promise.all([...distinct.values()].map((subscriber) => this.#lagOf(subscriber)));
  }

  /** Those of one topic or of all, oldest first within each. */
  async listDeadLetters(topic?: string): Promise<DeadLetter[]> {
    const lists = this.#chosenTopics(topic).map(async (name) =>
      readDeadLetters(this.#brokers, name, await this.#deadLetterEnds(name)),
    );
    return (await Promise.all(lists)).flat();
  }

  /** Sends dead letters back to their topic, then deletes them, and gives those that it sent. */
  async replayDeadLetters(topic?: string): Promise<DeadLetter[]> {
    const replayed = [];
    for (const name of this.#chosenTopics(topic)) {
      const partitions = await this.#deadLetterEnds(name);
      if (partitions.length === 0) continue;
      const letters = await readDeadLetters(this.#brokers, name, partitions);
      await this.publish(letters);
      // A committed offset would not do as a bookmark: Kafka forgets those of an idle group.
      const dead = this.#brokers.nameOf(deadLetterTopic(name));
      await this.#admin.use((admin) => admin.deleteTopicRecords({ topic: dead, partitions }));
      replayed.push(letters);
    }
    return replayed.flat();
  }

  /** Waits for the batches under way, and for Kafka no more than a few seconds. */
  async close(): Promise<void> {
    const created = this.#creation.stop();
    this.#admin.close();
    await Promise.all([created, ...[...this.#members].map((member) => member.stop())]);
    this.#producer.close();
  }

  async #createTopics(outages: OutageLog): Promise<boolean> {
    try {
      await this.#admin.use(async () => {});
      this.#creationProblem = undefined;
      outages.worked();
      void this.#creation.stop();
    } catch (error) {
      if (this.#admin.closed) return false;
      this.#creationProblem = `The topics cannot be created: ${reasonOf(error)}`;
      outages.failed(reasonOf(error));
    }
    return false;
  }

  #lagOf({ topic, group }: Subscriber): Promise<Lag> {
    const [name, groupId] = [this.#brokers.nameOf(topic), this.#brokers.nameOf(group)];
    return this.#admin.use(async (admin) => {
      const [committed] = await admin.fetchOffsets({ groupId, topics: [name] });
      let lag = 0;
      for (const { partition, low, high } of await admin.fetchTopicOffsets(name)) {
        const next = committed?.partitions.find((each) => each.partition === partition)?.offset;
        lag += Math.max(0, Number(high) - Math.max(Number(low), Number(next ?? low)));
      }
      return { topic, group, lag };
    });
  }

  #chosenTopics(wanted: string | undefined): string[] {
    const { topics } = this.#brokers;
    if (wanted === undefined) return topics;
    const topic = topics.find((name) => wanted === name || wanted === deadLetterTopic(name));
    if (topic) return [topic];
    const message = `There is no topic "${wanted}". The topics are ${topics.join(', ')}`;
    throw new VamsError('notFound', 'TOPIC_NOT_FOUND', message);
  }

  /** Of the partitions that hold any. */
  async #deadLetterEnds(topic: string): Promise<PartitionEnd[]> {
    const dead = this.#brokers.nameOf(deadLetterTopic(topic));
    const partitions = await this.#admin.use((admin) => admin.fetchTopicOffsets(dead));
    return partitions
      .filter(({ low, high }) => low !== high)
      .map(({ partition, high }) => ({ partition, offset: high }));
  }
}
