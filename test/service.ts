import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import {
  createLogger,
  FolderBlobStore,
  Health,
  InProcessCalls,
  Keyring,
  MemoryCache,
  migrateService,
  PostgresBus,
  Settings,
  startService,
  Store,
  UrlSigner,
} from '@vams/platform';
import { Outbox } from '../packages/platform/src/bus/outbox.js';
import { Database } from '../packages/platform/src/database/database.js';
import { createDatabase } from './database.js';

export const ACTOR = { userId: 'tester', roles: [], mfa: false };

/** The standalone adapters on a new database and folder, all real, until the test file ends. */
export async function testPlatform(environment = {}) {
  const running = new AsyncDisposableStack();
  afterAll(() => running.disposeAsync());

  const url = await createDatabase();
  const folder = await mkdtemp(join(tmpdir(), 'vams-test-'));
  running.defer(() => rm(folder, { recursive: true }));
  const values = { VAMS_LOG_LEVEL: 'silent', VAMS_SCRATCH_DIR: join(folder, 'scratch') };
  const settings = new Settings({ ...values, ...environment });
  const logger = createLogger(settings);
  const keyring = new Keyring('a secret');
  const signer = new UrlSigner(keyring);
  const platform = {
    calls: new InProcessCalls(logger),
    bus: running.adopt(await PostgresBus.open(url, logger), (bus) => bus.close()),
    blobs: await FolderBlobStore.open(join(folder, 'blobs'), signer),
    cache: new MemoryCache(),
    health: new Health(),
    keyring,
    signer,
    settings,
    logger,
  };

  return {
    ...platform,
    url,
    folder,
    async start(service, overrides = {}) {
      await migrateService(service, url, logger);
      const started = await startService(service, { ...platform, ...overrides }, url);
      let stopped;
      const stop = () => (stopped ??= started.stop());
      running.defer(stop);
      return { stop };
    },
    /** A service's tables, for a test to set up or look into. */
    async storeOf(service) {
      await migrateService(service, url, logger);
      const database = running.adopt(new Database(url, service.schema, logger), (db) => db.close());
      const prisma = service.createPrisma(new PrismaPg(database.pool, { schema: service.schema }));
      return new Store(prisma, new Outbox(database, platform.bus, logger));
    },
  };
}
