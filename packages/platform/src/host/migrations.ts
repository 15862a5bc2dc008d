import { Database } from '../database/database.js';
import type { Logger } from '../logger.js';
import type { Service } from './service.js';

const OUTBOX = [new URL('../../migrations/outbox', import.meta.url), 'outbox_migrations'] as const;

/** Replicas that do this at the same time take turns. */
export async function migrateService(service: Service, url: string, logger: Logger): Promise<void> {
  await using database = new Database(url, service.schema, logger);
  await database.migrate(...OUTBOX);
  await database.migrate(service.migrations);
}

export async function isMigrated(service: Service, url: string, logger: Logger): Promise<boolean> {
  await using database = new Database(url, service.schema, logger);
  return (await database.isMigrated(...OUTBOX)) && (await database.isMigrated(service.migrations));
}
