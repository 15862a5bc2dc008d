import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { readAddress, startGateway } from '@vams/api-gateway';
import { audit } from '@vams/audit';
import { auth } from '@vams/auth';
import { files } from '@vams/files';
import { industryWorker } from '@vams/industry-worker';
import {
  createLogger,
  FolderBlobStore,
  Health,
  InProcessCalls,
  Keyring,
  type Life,
  MemoryCache,
  migrateService,
  type Platform,
  PostgresBus,
  Settings,
  startService,
  StartupError,
  UrlSigner,
} from '@vams/platform';
import { startPostgres } from '@vams/postgres';
import { uploads } from '@vams/uploads';
import { lockDataFolder, signingSecret } from './data-folder.js';
import { requireFreePort } from './port.js';

/** Each comes after those that it calls, and they stop in the reverse order. */
const SERVICES = [audit, auth, files, uploads, industryWorker];

/** Starts everything, and leaves on `running` how to stop it. */
export async function startStandalone(
  environment: NodeJS.ProcessEnv,
  { running, fail }: Life,
): Promise<{ dataFolder: string }> {
  const dataFolder = resolve(environment.VAMS_DATA_DIR || 'data');
  const scratch = join(dataFolder, 'scratch');
  const settings = new Settings({
    VAMS_SCRATCH_DIR: scratch,
    VAMS_LOG_LEVEL: 'warn',
    ...environment,
  });
  const logger = createLogger(settings);
  const address = readAddress(settings);
  if (!/^(|false|0|no|off)$/i.test(environment.VAMS_AUDIT_SIEM ?? '')) {
    throw new StartupError('VAMS_AUDIT_SIEM needs Kafka, which only a cluster has');
  }

  running.use(await lockDataFolder(dataFolder));
  await requireFreePort(address);
  await rm(scratch, { recursive: true, force: true, maxRetries: 5 });

  const postgres = await startPostgres(join(dataFolder, 'postgres'));
  running.defer(() => postgres.stop());
  void postgres.ended.then((log) => fail(new StartupError(`PostgreSQL has stopped:\n${log}`)));

  const bus = await PostgresBus.open(postgres.url, logger);
  running.defer(() => bus.close());
  const keyring = new Keyring(await signingSecret(dataFolder));
  const signer = new UrlSigner(keyring);
  const platform: Platform = {
    calls: new InProcessCalls(logger),
    bus,
    blobs: await FolderBlobStore.open(join(dataFolder, 'blobs'), signer),
    cache: new MemoryCache(),
    keyring,
    signer,
    health: new Health(),
    settings,
    logger,
  };
  for (const service of SERVICES) {
    await migrateService(service, postgres.url, logger);
    running.adopt(await startService(service, platform, postgres.url), (each) => each.stop());
  }
  running.adopt(await startGateway(platform), (gateway) => gateway.stop());
  return { dataFolder };
}
