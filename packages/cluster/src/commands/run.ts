import { setTimeout as sleep } from 'node:timers/promises';
import { AccessService, AssetService } from '@vams/contracts';
import {
  createLogger,
  Health,
  isMigrated,
  type Life,
  type Platform,
  runUntilSignal,
  type Service,
  Settings,
  startService,
} from '@vams/platform';
import { openAdapters } from '../adapters.js';
import type { GrpcCalls } from '../grpc/grpc-calls.js';
import { startOpsServer } from '../ops-server.js';
import { type Program, type ProgramName, PROGRAMS } from '../programs.js';
import { startTelemetry } from '../telemetry.js';
import { databaseUrl } from './migrate.js';

type ClusterPlatform = Platform & { calls: GrpcCalls };

export function run(name: ProgramName): Promise<never> {
  return runUntilSignal(async (life) => {
    const { running, stopping } = life;
    const program: Program = PROGRAMS[name];
    const settings = new Settings(process.env);
    const logger = createLogger(settings);
    const health = new Health();
    let notReady: string | undefined = 'starting';
    health.require(name, async () => {
      if (stopping.aborted || notReady) throw new Error(stopping.aborted ? 'stopping' : notReady);
    });

    const telemetry = running.adopt(startTelemetry(name), (each) => each.stop());
    running.use(await startOpsServer(settings, health, telemetry.metrics));
    const named = logger.child({ service: name });
    const adapters = await openAdapters(program, { settings, logger: named, health }, running);
    const platform = { ...adapters, logger };
    if (program.load) {
      const service = await program.load();
      for await (const reason of reasonsToWait(service, platform, stopping)) {
        if (reason !== notReady) named.warn(`Not ready: ${reason}`);
        notReady = reason;
      }
      if (stopping.aborted) return;
      await runService(service, platform, life);
    } else {
      await runGateway(platform, life);
    }
    notReady = undefined;
    named.info('Started');
  });
}

async function* reasonsToWait(
  service: Service,
  { settings, logger }: Platform,
  stopping: AbortSignal,
): AsyncGenerator<string> {
  const url = databaseUrl(settings);
  while (!stopping.aborted) {
    try {
      if (await isMigrated(service, url, logger)) return;
      yield `the schema "${service.schema}" is waiting for "vams-cluster migrate"`;
    } catch (error) {
      yield `PostgreSQL cannot be used: ${(error as Error).message}`;
    }
    await sleep(1000);
  }
}

/** Stops in three steps: the background work, then the calls, then the database. */
async function runService(
  service: Service,
  platform: ClusterPlatform,
  { running }: Life,
): Promise<void> {
  const started = await startService(service, platform, databaseUrl(platform.settings));
  running.defer(() => started.stop());
  running.adopt(await platform.calls.listen(), (server) => server.stop());
  running.defer(() => started.drain());
}

async function runGateway(platform: ClusterPlatform, { running }: Life): Promise<void> {
  // No request can be served without these two. Without the others, many can.
  platform.health.require('auth', () => platform.calls.reach(AccessService, 1500));
  platform.health.require('files', () => platform.calls.reach(AssetService, 1500));
  const { startGateway } = await import('@vams/api-gateway');
  running.adopt(await startGateway(platform), (gateway) => gateway.stop());
}
