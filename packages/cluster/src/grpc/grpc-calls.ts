import { type Api, programOf, type ServiceDefinition } from '@vams/contracts';
import {
  Calls,
  drainMs,
  type Logger,
  mapMethods,
  type Running,
  type Settings,
  VamsError,
} from '@vams/platform';
import { z } from 'zod';
import { addressVariable, readGrpcConfig } from './config.js';
import { PeerTokens } from './peer-tokens.js';
import { Peer } from './peer.js';
import { type ServerOptions, startGrpcServer } from './server.js';

/** Calls over gRPC, each with a deadline and a token that proves its caller to be a peer. */
export class GrpcCalls extends Calls {
  readonly #served = new Map<ServiceDefinition, object>();
  readonly #peers = new Map<string, Peer>();
  readonly #options: ServerOptions;

  constructor(
    private readonly settings: Settings,
    secret: string,
    logger: Logger,
  ) {
    super();
    const config = readGrpcConfig(settings);
    this.#options = { config, tokens: new PeerTokens(secret), logger, graceMs: drainMs(settings) };
  }

  serve<D extends ServiceDefinition>(definition: D, implementation: Api<D>): void {
    this.#served.set(definition, implementation);
  }

  /** Begins to answer for all that has been served. */
  listen(): Promise<Running> {
    return startGrpcServer(this.#served, this.#options);
  }

  client<D extends ServiceDefinition>(definition: D): Api<D> {
    return mapMethods(
      definition,
      (key) => async (request) => this.#peer(definition).call(key, request),
    );
  }

  async reach(definition: ServiceDefinition, withinMs: number): Promise<void> {
    await this.#peer(definition).reach(withinMs);
  }

  close(): void {
    for (const peer of this.#peers.values()) peer.close();
  }

  #peer(definition: ServiceDefinition): Peer {
    let peer = this.#peers.get(definition.fullName);
    if (!peer) {
      const variable = addressVariable(programOf(definition));
      const address = this.settings.read({ [variable]: z.string().optional() })[variable];
      if (!address)
        throw new VamsError('unavailable', 'SERVICE_UNAVAILABLE', `${variable} is not set`);
      peer = new Peer(definition, address, this.#options);
      this.#peers.set(definition.fullName, peer);
    }
    return peer;
  }
}
