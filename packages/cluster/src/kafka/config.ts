import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { type Settings, StartupError } from '@vams/platform';
import type { SASLOptions } from 'kafkajs';
import { z } from 'zod';

export interface KafkaConfig {
  brokers: string[];
  ssl: ConnectionOptions | undefined;
  sasl: SASLOptions | undefined;
  partitions: number;
  /** -1 stands for the broker's default. */
  replicationFactor: number;
  prefix: string;
}

const fileContent = z.string().transform((path, context) => {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    context.addIssue((error as Error).message);
    return z.NEVER;
  }
});

const SETTINGS = {
  VAMS_KAFKA_BROKERS: z
    .string()
    .transform((list) => list.split(',').map((broker) => broker.trim()))
    .pipe(
      z.array(z.string().regex(/^[\w.-]+:\d{1,5}$/, 'expected host:port, with commas between')),
    ),
  VAMS_KAFKA_TLS: z.stringbool().default(false),
  VAMS_KAFKA_CA_FILE: fileContent.optional(),
  VAMS_KAFKA_CERT_FILE: fileContent.optional(),
  VAMS_KAFKA_KEY_FILE: fileContent.optional(),
  VAMS_KAFKA_SASL_MECHANISM: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512']))
    .optional(),
  VAMS_KAFKA_USERNAME: z.string().optional(),
  VAMS_KAFKA_PARTITIONS: z.coerce.number().int().min(1).default(12),
  VAMS_KAFKA_REPLICATION_FACTOR: z.coerce.number().int().min(1).optional(),
  VAMS_KAFKA_PREFIX: z
    .string()
    .regex(/^[\w.-]{1,200}$/, 'expected letters, digits, dots, hyphens and underscores')
    .default(''),
};

export function readKafkaConfig(settings: Settings): KafkaConfig {
  const values = settings.read(SETTINGS);
  const { VAMS_KAFKA_CA_FILE: ca, VAMS_KAFKA_CERT_FILE: cert, VAMS_KAFKA_KEY_FILE: key } = values;
  const { VAMS_KAFKA_TLS: tls, VAMS_KAFKA_SASL_MECHANISM: mechanism } = values;
  if (!tls && (ca ?? cert ?? key) !== undefined) {
    throw new StartupError('A certificate is given for Kafka, so VAMS_KAFKA_TLS must be true');
  }
  if ((cert === undefined) !== (key === undefined)) {
    throw new StartupError('VAMS_KAFKA_CERT_FILE and VAMS_KAFKA_KEY_FILE must be set together');
  }
  if (values.VAMS_KAFKA_USERNAME && !mechanism) {
    throw new StartupError('VAMS_KAFKA_SASL_MECHANISM must be set along with VAMS_KAFKA_USERNAME');
  }
  return {
    brokers: values.VAMS_KAFKA_BROKERS,
    ssl: tls ? { ca, cert, key } : undefined,
    sasl: mechanism && ({ mechanism, ...readCredentials(settings) } as SASLOptions),
    partitions: values.VAMS_KAFKA_PARTITIONS,
    replicationFactor: values.VAMS_KAFKA_REPLICATION_FACTOR ?? -1,
    prefix: values.VAMS_KAFKA_PREFIX,
  };
}

function readCredentials(settings: Settings): { username: string; password: string } {
  const values = settings.read({
    VAMS_KAFKA_USERNAME: z.string(),
    VAMS_KAFKA_PASSWORD: z.string(),
  });
  return { username: values.VAMS_KAFKA_USERNAME, password: values.VAMS_KAFKA_PASSWORD };
}
