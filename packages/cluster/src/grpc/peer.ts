import { type CallOptions, type Client, Metadata, type ServiceError } from '@grpc/grpc-js';
import { ClientGrpcProxy } from '@nestjs/microservices';
import { programOf, type ServiceDefinition } from '@vams/contracts';
import { inSpan, type Logger, SpanKind, traceHeaders, VamsError } from '@vams/platform';
import { firstValueFrom, type Observable } from 'rxjs';
import { OutageLog } from '../outage-log.js';
import { type GrpcConfig, MAX_MESSAGE_BYTES } from './config.js';
import type { PeerTokens } from './peer-tokens.js';
import { fromStatus, splitName, toPackageDefinition } from './wire.js';

const CHANNEL_OPTIONS = {
  'grpc.service_config': JSON.stringify({ loadBalancingConfig: [{ round_robin: {} }] }),
  'grpc.service_config_disable_resolution': 1,
  'grpc.enable_http_proxy': 0,
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 1000,
  'grpc.dns_min_time_between_resolutions_ms': 1000,
  // Finds a replica that has frozen or vanished, long before a deadline would.
  'grpc.keepalive_time_ms': 5000,
  'grpc.keepalive_timeout_ms': 10_000,
};

type Stub = Record<
  string,
  (request: unknown, metadata: Metadata, options: CallOptions) => Observable<unknown>
>;

/** The replicas that answer one service's calls, taken in turn. */
export class Peer {
  readonly #proxy: ClientGrpcProxy;
  readonly #stub: Stub;
  readonly #program: string;
  readonly #outages: OutageLog;

  constructor(
    private readonly service: ServiceDefinition,
    address: string,
    private readonly options: { config: GrpcConfig; tokens: PeerTokens; logger: Logger },
  ) {
    const [packageName, name] = splitName(service);
    this.#proxy = new ClientGrpcProxy({
      url: address,
      credentials: options.config.channelCredentials,
      package: packageName,
      packageDefinition: toPackageDefinition([service]),
      maxReceiveMessageLength: MAX_MESSAGE_BYTES,
      channelOptions: CHANNEL_OPTIONS,
    });
    this.#stub = this.#proxy.getService<Stub>(name);
    this.#program = programOf(service);
    this.#outages = new OutageLog(`Calling ${service.fullName} at ${address}`, options.logger);
  }

  call(key: string, request: unknown): Promise<unknown> {
    const method = `${this.service.fullName}/${this.service.methods[key]?.name}`;
    const attributes = { 'rpc.system': 'grpc', 'rpc.method': method };
    return inSpan(method, { kind: SpanKind.CLIENT, attributes }, () => this.#send(key, request));
  }

  /** Resolves once a replica is connected. */
  reach(withinMs: number): Promise<void> {
    const client = this.#proxy.getClientByServiceName<Client>(splitName(this.service)[1]);
    return new Promise((resolve, reject) => {
      const unreachable = new Error('no replica can be reached');
      client.waitForReady(Date.now() + withinMs, (error) =>
        error ? reject(unreachable) : resolve(),
      );
    });
  }

  close(): void {
    this.#proxy.close();
  }

  async #send(key: string, request: unknown): Promise<unknown> {
    const { config, tokens } = this.options;
    const metadata = new Metadata();
    metadata.set('authorization', `Bearer ${await tokens.issue(this.#program)}`);
    for (const [name, value] of Object.entries(traceHeaders())) metadata.set(name, value);
    const send = this.#stub[key] as Stub[string];
    try {
      const deadline = Date.now() + config.deadlineMs;
      const response = await firstValueFrom(send(request, metadata, { deadline }));
      this.#outages.worked();
      return response;
    } catch (cause) {
      const answered = fromStatus(cause as ServiceError);
      if (answered) throw answered;
      this.#outages.failed((cause as Error).message);
      const message = `The ${this.#program} service cannot be reached just now`;
      throw new VamsError('unavailable', 'SERVICE_UNAVAILABLE', message, { cause });
    }
  }
}
