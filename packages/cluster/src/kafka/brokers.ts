import { setTimeout as sleep } from 'node:timers/promises';
import { deadLetterTopic, type Logger } from '@vams/platform';
import type { Admin, ITopicConfig } from 'kafkajs';
import type { KafkaConfig } from './config.js';
import { Connection } from './connection.js';
import { rootCause } from './failures.js';

const DEAD_SUFFIX = deadLetterTopic('');
const MAX_MESSAGE_BYTES = 8_000_000;
/** A dead letter also carries its error. */
const MAX_DEAD_LETTER_BYTES = MAX_MESSAGE_BYTES + 100_000;

const NOT_YET = /^(UNKNOWN_TOPIC_OR_PARTITION|LEADER_NOT_AVAILABLE|NOT_LEADER_FOR_PARTITION)$/;

/** The way to one Kafka cluster, and our topics and groups there. */
export class Brokers {
  /** Each has a dead-letter topic beside it. */
  readonly topics: string[];
  /** Our other connections see a new topic before it can be used, and wait for this. */
  #created: Promise<void> | undefined;

  constructor(
    private readonly config: KafkaConfig,
    topicNames: readonly string[],
    readonly logger: Logger,
  ) {
    this.topics = topicNames.filter((name) => !name.endsWith(DEAD_SUFFIX));
  }

  connect(): Connection {
    return new Connection(this.config, this.logger);
  }

  /** What Kafka calls a topic or a group. */
  nameOf(name: string): string {
    return this.config.prefix + name;
  }

  /** Comes first on every connection, so that a Kafka that lost its data gets the topics back. */
  async createTopics({ kafka }: Connection): Promise<void> {
    const admin = kafka.admin();
    await admin.connect();
    const topics = await this.#missingTopics(admin);
    if (topics.length > 0) {
      const creation = create(admin, topics);
      this.#created = creation.catch(() => {});
      await creation;
    }
    await this.#created;
    await admin.disconnect();
  }

  async #missingTopics(admin: Admin): Promise<ITopicConfig[]> {
    const { partitions, replicationFactor } = this.config;
    const existing = new Set(await admin.listTopics());
    const wanted = this.topics.flatMap((name) => [
      {
        topic: this.nameOf(name),
        numPartitions: partitions,
        replicationFactor,
        configEntries: [{ name: 'max.message.bytes', value: String(MAX_MESSAGE_BYTES) }],
      },
      {
        topic: this.nameOf(deadLetterTopic(name)),
        numPartitions: 1,
        replicationFactor,
        configEntries: [
          { name: 'max.message.bytes', value: String(MAX_DEAD_LETTER_BYTES) },
          { name: 'retention.ms', value: '-1' },
          { name: 'retention.bytes', value: '-1' },
        ],
      },
    ]);
    return wanted.filter(({ topic }) => !existing.has(topic));
  }
}

/**
 * Waits until every partition answers, which kafkajs's own wait does not. A send that only some
 * partitions take is repeated to them all.
 */
async function create(admin: Admin, topics: ITopicConfig[]): Promise<void> {
  await admin.createTopics({ topics, waitForLeaders: false });
  for (const { topic } of topics) {
    while (!(await isServed(admin, topic))) await sleep(50);
  }
}

async function isServed(admin: Admin, topic: string): Promise<boolean> {
  try {
    await admin.fetchTopicOffsets(topic);
    return true;
  } catch (error) {
    if (NOT_YET.test(rootCause(error).type ?? '')) return false;
    throw error;
  }
}
