import { PrismaPg } from '@prisma/adapter-pg';
import { addToOutbox } from '../bus/outbox.js';
import { Database } from '../database/database.js';
import { Store } from '../database/store.js';
import type { Logger } from '../logger.js';
import type { Service } from './service.js';

/** Lends a service's tables to a command. Its events wait for the service itself to relay them. */
export async function withStore<Prisma, Result>(
  service: Service,
  url: string,
  logger: Logger,
  work: (store: Store<Prisma>) => Promise<Result>,
): Promise<Result> {
  await using database = new Database(url, service.schema, logger);
  const prisma = service.createPrisma(new PrismaPg(database.pool, { schema: service.schema }));
  return await work(new Store(prisma as Prisma, { add: addToOutbox, wake() {} }));
}
