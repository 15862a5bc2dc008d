import type { Api, ServiceDefinition } from '@vams/contracts';
import { VamsError } from '../errors.js';
import type { Logger } from '../logger.js';
import { Calls, guarded, mapMethods, type Method } from './calls.js';

export class InProcessCalls extends Calls {
  readonly #services = new Map<string, Record<string, Method>>();

  constructor(private readonly logger: Logger) {
    super();
  }

  serve<D extends ServiceDefinition>(definition: D, implementation: Api<D>): void {
    const methods = mapMethods(definition, (name) => guarded(implementation, name, this.logger));
    this.#services.set(definition.fullName, methods as Record<string, Method>);
  }

  client<D extends ServiceDefinition>(definition: D): Api<D> {
    return mapMethods(definition, (name) => async (request) => {
      const method = this.#services.get(definition.fullName)?.[name];
      if (method) return method(request);
      const message = `${definition.fullName} is not available`;
      throw new VamsError('unavailable', 'SERVICE_UNAVAILABLE', message);
    });
  }
}
