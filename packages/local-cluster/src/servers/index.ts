import { join } from 'node:path';
import { startKafka } from './kafka.js';
import { startPostgres } from './postgres.js';
import { startRedis } from './redis.js';
import { startS3 } from './s3.js';
import type { Server, ServerOptions } from './server.js';

export { startKafka, startPostgres, startRedis, startS3 };
export { steadyPort } from './ports.js';
export type { Server, ServerOptions };

export interface Servers extends Record<'kafka' | 's3' | 'redis' | 'postgres', Server> {
  /** The VAMS_* variables that lead to all four. */
  settings: Record<string, string>;
  stop(): Promise<void>;
}

/** Starts what a cluster stands on. If one server fails to start, none is left running. */
export async function startServers({ folder, containers }: ServerOptions): Promise<Servers> {
  const inside = (name: string): ServerOptions => ({ folder: join(folder, name), containers });
  const starts = [
    startKafka(inside('kafka')),
    startS3(inside('s3')),
    startRedis(inside('redis')),
    startPostgres(inside('postgres')),
  ] as const;
  const started = (await Promise.allSettled(starts)).flatMap((outcome) =>
    outcome.status === 'fulfilled' ? [outcome.value] : [],
  );
  const stop = async (): Promise<void> => {
    await Promise.all(started.map((server) => server.stop()));
  };
  if (started.length < starts.length) await stop();

  const [kafka, s3, redis, postgres] = await Promise.all(starts);
  const settings = { ...kafka.settings, ...s3.settings, ...redis.settings, ...postgres.settings };
  return { kafka, s3, redis, postgres, settings, stop };
}
