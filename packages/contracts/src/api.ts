import type { Codec } from './codec.js';

export interface MethodDefinition {
  name: string;
  requestType: Codec<unknown>;
  responseType: Codec<unknown>;
}

export interface ServiceDefinition {
  fullName: string;
  methods: Record<string, MethodDefinition>;
}

type Decoded<C> = C extends { decode(bytes: Uint8Array): infer Message } ? Message : never;

/** The methods of a service, the same for who calls it and who implements it. */
export type Api<Definition extends ServiceDefinition> = {
  [Name in keyof Definition['methods']]: (
    request: Decoded<Definition['methods'][Name]['requestType']>,
  ) => Promise<Decoded<Definition['methods'][Name]['responseType']>>;
};
