import { AUDIT_RECORDS_TOPIC, TOPICS } from '@vams/contracts';
import {
  type BlobStore,
  type Cache,
  gauge,
  type Health,
  Keyring,
  type Logger,
  type Platform,
  type Settings,
  UrlSigner,
} from '@vams/platform';
import { z } from 'zod';
import { addressVariable } from './grpc/config.js';
import { GrpcCalls } from './grpc/grpc-calls.js';
import { KafkaBus } from './kafka/kafka-bus.js';
import type { Program } from './programs.js';

const SECRET = { VAMS_CLUSTER_SECRET: z.string().min(32, 'it must have 32 characters or more') };

interface Basics {
  settings: Settings;
  logger: Logger;
  health: Health;
}

export function openBus(settings: Settings, logger: Logger): KafkaBus {
  return new KafkaBus(settings, [...TOPICS.map(({ name }) => name), AUDIT_RECORDS_TOPIC], logger);
}

/** Checks a program's settings and opens its adapters, which connect when they can. */
export async function openAdapters(
  program: Program,
  basics: Basics,
  running: AsyncDisposableStack,
): Promise<Platform & { calls: GrpcCalls }> {
  const { settings, logger, health } = basics;
  const secret = settings.read(SECRET).VAMS_CLUSTER_SECRET;
  settings.read(
    Object.fromEntries(program.calls.map((peer) => [addressVariable(peer), z.string()])),
  );
  const keyring = new Keyring(secret);
  const signer = new UrlSigner(keyring);
  const calls = running.adopt(new GrpcCalls(settings, secret, logger), (each) => each.close());

  const bus = running.adopt(openBus(settings, logger), (each) => each.close());
  if (program.consumes) health.require('Kafka', () => bus.check());
  gauge('vams_consumer_lag', 'Events that a group has not finished with', async () =>
    (await bus.lag()).map(({ lag, ...attributes }) => ({ value: lag, attributes })),
  );

  return {
    ...basics,
    calls,
    bus,
    keyring,
    signer,
    blobs: program.usesBlobs ? await openS3(basics, signer, running) : undefined,
    cache: program.usesCache ? await openRedis(basics, running) : undefined,
  };
}

async function openS3(
  { settings, health }: Basics,
  signer: UrlSigner,
  running: AsyncDisposableStack,
): Promise<BlobStore> {
  const { S3BlobStore } = await import('./s3/s3-blob-store.js');
  const store = running.adopt(new S3BlobStore(settings, signer), (each) => each.close());
  health.require('S3', () => store.check());
  // Unasked, too, since this is what creates the bucket.
  store.check().catch(() => {});
  return store;
}

async function openRedis(
  { settings, logger }: Basics,
  running: AsyncDisposableStack,
): Promise<Cache> {
  const { RedisCache } = await import('./redis/redis-cache.js');
  return running.adopt(new RedisCache(settings, logger), (each) => each.close());
}
