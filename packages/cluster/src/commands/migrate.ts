import { setTimeout as sleep } from 'node:timers/promises';
import { createLogger, migrateService, Settings, toVamsError } from '@vams/platform';
import { z } from 'zod';
import { type Program, PROGRAMS } from '../programs.js';

const WAIT_MS = 5 * 60_000;

export function databaseUrl(settings: Settings): string {
  const url = z.string().regex(/^postgres(ql)?:\/\//, 'it must start with postgresql://');
  return settings.read({ VAMS_DATABASE_URL: url }).VAMS_DATABASE_URL;
}

/** Brings every service's schema up to date, waiting a while for a database that is starting. */
export async function migrate(environment: NodeJS.ProcessEnv): Promise<void> {
  const settings = new Settings(environment);
  const logger = createLogger(settings);
  const url = databaseUrl(settings);
  const deadline = Date.now() + WAIT_MS;
  for (const { load } of Object.values<Program>(PROGRAMS)) {
    const service = await load?.();
    while (service) {
      try {
        await migrateService(service, url, logger);
        logger.info(`The schema "${service.schema}" is up to date`);
        break;
      } catch (error) {
        if (toVamsError(error).kind !== 'unavailable' || Date.now() > deadline) throw error;
        logger.warn(`Waiting for PostgreSQL: ${(error as Error).message}`);
        await sleep(2000);
      }
    }
  }
}
