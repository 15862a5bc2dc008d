import type { Api, ServiceDefinition } from '@vams/contracts';
import { toVamsError } from '../errors.js';
import type { Logger } from '../logger.js';

/** Carries calls between services. A call fails with a `VamsError` and nothing else. */
export abstract class Calls {
  abstract serve<D extends ServiceDefinition>(definition: D, implementation: Api<D>): void;
  abstract client<D extends ServiceDefinition>(definition: D): Api<D>;
}

export type Method = (request: unknown) => Promise<unknown>;

export function mapMethods<D extends ServiceDefinition>(
  definition: D,
  toMethod: (name: string) => Method,
): Api<D> {
  const names = Object.keys(definition.methods);
  return Object.fromEntries(names.map((name) => [name, toMethod(name)])) as Api<D>;
}

/** Wraps a method of a service so that a surprise is logged here and not shown to the caller. */
export function guarded(implementation: object, name: string, logger: Logger): Method {
  const method = (implementation as Record<string, Method | undefined>)[name];
  if (!method) throw new TypeError(`${implementation.constructor.name} lacks the method ${name}`);
  return async (request) => {
    try {
      return await method.call(implementation, request);
    } catch (cause) {
      const error = toVamsError(cause);
      const level = error.kind === 'unavailable' ? 'warn' : 'error';
      if (error !== cause) logger[level]({ err: cause }, `The call ${name} failed`);
      throw error;
    }
  };
}
