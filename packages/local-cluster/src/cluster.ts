import { join } from 'node:path';
import { readAddress } from '@vams/api-gateway';
import { addressVariable, migrate, type ProgramName, PROGRAMS } from '@vams/cluster';
import { drainMs, Settings } from '@vams/platform';
import { signingSecret } from '@vams/standalone';
import { type Replica, startReplica } from './replica.js';
import { type Servers, startServers, steadyPort } from './servers/index.js';

export interface ClusterOptions {
  folder: string;
  /** VAMS_* and OTEL_* variables for every service. */
  environment: Record<string, string>;
  /** Runs Kafka, S3, Redis and PostgreSQL in containers. The services are always processes. */
  containers?: boolean;
  workers?: number;
  onCrash?: (program: ProgramName, replica: Replica) => void;
}

export interface Cluster {
  servers: Servers;
  services: Record<ProgramName, Replica[]>;
  /** What every service was started with. */
  settings: Record<string, string>;
  stop(): Promise<void>;
}

interface Place {
  program: ProgramName;
  name: string;
  grpcPort: number;
}

/** Starts the four servers, migrates, and starts each service as a process of its own. */
export async function startCluster(options: ClusterOptions): Promise<Cluster> {
  const { folder, environment, containers, workers = 1, onCrash } = options;
  await using running = new AsyncDisposableStack();
  const servers = await startServers({ folder: join(folder, 'servers'), containers });
  running.defer(() => servers.stop());

  const places = await planPlaces(workers);
  const settings: Record<string, string> = {
    ...environment,
    ...servers.settings,
    ...addresses(places),
    VAMS_CLUSTER_SECRET: await signingSecret(folder),
  };
  await migrate({ ...settings, VAMS_LOG_LEVEL: 'warn' });

  const services = {} as Cluster['services'];
  const start = async ({ program, name, grpcPort }: Place): Promise<void> => {
    const own = { VAMS_GRPC_PORT: String(grpcPort), VAMS_OPS_PORT: String(await steadyPort()) };
    const host = program === 'api-gateway' ? readAddress(new Settings(settings)).host : '127.0.0.1';
    const replica = await startReplica({
      program,
      folder: join(folder, 'services', name),
      settings: { ...settings, ...own, VAMS_HOST: host, VAMS_OPS_HOST: '127.0.0.1' },
      drainMs: drainMs(new Settings(settings)),
      onCrash: (crashed) => onCrash?.(program, crashed),
    });
    (services[program] ??= []).push(replica);
  };
  // Callers stop before those that they call.
  running.defer(async () => {
    for (const program of programNames().toReversed()) {
      await Promise.all(services[program]?.map((replica) => replica.stop()) ?? []);
    }
  });
  // The gateway comes last, so that everything works once its /readyz says so.
  for (const isGateway of [false, true]) {
    const wave = places.filter(({ program }) => (program === 'api-gateway') === isGateway);
    const starts = wave.map(start);
    await Promise.allSettled(starts);
    await Promise.all(starts);
  }
  const started = running.move();
  return { servers, services, settings, stop: () => started.disposeAsync() };
}

function programNames(): ProgramName[] {
  return Object.keys(PROGRAMS) as ProgramName[];
}

async function planPlaces(workers: number): Promise<Place[]> {
  const places: Place[] = [];
  for (const program of programNames()) {
    const count = program === 'industry-worker' ? workers : 1;
    for (let number = 1; number <= count; number++) {
      const name = number === 1 ? program : `${program}-${number}`;
      places.push({ program, name, grpcPort: await steadyPort() });
    }
  }
  return places;
}

function addresses(places: Place[]): Record<string, string> {
  const called = places.filter(({ program }) => program !== 'api-gateway');
  const entries = [...Map.groupBy(called, ({ program }) => program)].map(([program, replicas]) => [
    addressVariable(program),
    `ipv4:${replicas.map(({ grpcPort }) => `127.0.0.1:${grpcPort}`).join(',')}`,
  ]);
  return Object.fromEntries(entries) as Record<string, string>;
}
