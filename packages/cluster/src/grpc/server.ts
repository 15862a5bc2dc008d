import { type Metadata, status } from '@grpc/grpc-js';
import { GrpcMethodStreamingType, ServerGrpc } from '@nestjs/microservices';
import { programOf, type ServiceDefinition } from '@vams/contracts';
import {
  durations,
  guarded,
  inSpan,
  type Logger,
  type Running,
  secondsSince,
  SpanKind,
  StartupError,
  type VamsError,
} from '@vams/platform';
import { type Observable, of, throwError } from 'rxjs';
import { type GrpcConfig, MAX_MESSAGE_BYTES } from './config.js';
import type { PeerTokens } from './peer-tokens.js';
import { splitName, toPackageDefinition, toStatus } from './wire.js';

export interface ServerOptions {
  config: GrpcConfig;
  tokens: PeerTokens;
  logger: Logger;
  /** How long calls under way may go on when the server stops. */
  graceMs: number;
}

type Handler = (request: unknown, metadata: Metadata) => Promise<Observable<unknown>>;

export async function startGrpcServer(
  served: Map<ServiceDefinition, object>,
  options: ServerOptions,
): Promise<Running> {
  const { config, graceMs } = options;
  const services = [...served.keys()];
  const server = new ServerGrpc({
    url: config.listenAddress,
    credentials: config.serverCredentials,
    package: [...new Set(services.map((service) => splitName(service)[0]))],
    packageDefinition: toPackageDefinition(services),
    maxReceiveMessageLength: MAX_MESSAGE_BYTES,
    gracefulShutdown: true,
    gracePeriod: graceMs,
    // A client looks a name up again only when a connection ends, and so finds new replicas.
    channelOptions: { 'grpc.max_connection_age_ms': 60_000 },
  });
  for (const [service, implementation] of served) {
    for (const key of Object.keys(service.methods)) {
      const pattern = server.createPattern(
        service.fullName,
        key,
        GrpcMethodStreamingType.NO_STREAMING,
      );
      server.addHandler(pattern, toHandler(service, key, implementation, options));
    }
  }
  const failure = await new Promise((resolve) => void server.listen(resolve));
  if (failure instanceof Error) {
    throw new StartupError(`gRPC cannot listen on ${config.listenAddress}: ${failure.message}`);
  }
  return { stop: () => server.close() };
}

function toHandler(
  service: ServiceDefinition,
  key: string,
  implementation: object,
  { tokens, logger }: ServerOptions,
): Handler {
  const call = guarded(implementation, key, logger);
  const program = programOf(service);
  const method = `${service.fullName}/${service.methods[key]?.name}`;
  const attributes = { 'rpc.system': 'grpc', 'rpc.method': method };
  const histogram = durations('vams_call_duration_seconds', 'Calls that this service answered');

  return async (request, metadata) => {
    const headers = metadata.getMap();
    const token = String(headers.authorization ?? '').replace('Bearer ', '');
    if (!(await tokens.accepts(token, program))) {
      const details = 'The caller does not have this VAMS_CLUSTER_SECRET, or its clock is wrong';
      return throwError(() => ({ code: status.UNAUTHENTICATED, details }));
    }
    const started = performance.now();
    let outcome = 'ok';
    try {
      const span = { kind: SpanKind.SERVER, attributes, parent: headers };
      return of(await inSpan(method, span, () => call(request)));
    } catch (error) {
      outcome = (error as VamsError).kind;
      return throwError(() => toStatus(error as VamsError));
    } finally {
      histogram.record(secondsSince(started), { method, outcome });
    }
  };
}
