import type { INestApplicationContext, Type } from '@nestjs/common';
import { DiscoveryService, NestFactory } from '@nestjs/core';
import { PrismaPg } from '@prisma/adapter-pg';
import type { Api, ServiceDefinition, ServingProgram } from '@vams/contracts';
import { consume } from '../bus/consumer.js';
import { Outbox } from '../bus/outbox.js';
import { Database } from '../database/database.js';
import { Reader } from '../database/reader.js';
import { Store } from '../database/store.js';
import { Writer } from '../database/writer.js';
import { Loop } from '../loop.js';
import {
  type Chore,
  CONSUMES,
  type Consumption,
  type EventHandler,
  REPEATS,
  SERVES,
} from './decorators.js';
import { withPlatform } from './platform-module.js';
import type { Platform, Running } from './platform.js';

/** A service behind the gateway, in terms that hold for every way of running it. */
export interface Service {
  name: ServingProgram;
  module: Type;
  schema: string;
  migrations: URL;
  createPrisma(adapter: PrismaPg): object;
}

export interface RunningService extends Running {
  /** Ends the background work, and goes on answering calls until it is stopped. */
  drain(): Promise<void>;
}

/** Starts a service whose schema has been migrated. */
export async function startService(
  service: Service,
  platform: Platform,
  databaseUrl: string,
): Promise<RunningService> {
  const logger = platform.logger.child({ service: service.name });
  const database = new Database(databaseUrl, service.schema, logger);
  const outbox = new Outbox(database, platform.bus, logger);
  const prisma = service.createPrisma(new PrismaPg(database.pool, { schema: service.schema }));
  const root = withPlatform(service.module, { ...platform, logger }, [
    { provide: Reader, useValue: new Reader(database) },
    { provide: Store, useValue: new Store(prisma, outbox) },
    { provide: Writer, useValue: new Writer(database) },
  ]);
  const context = await NestFactory.createApplicationContext(root, {
    logger: false,
    abortOnError: false,
  });

  outbox.start();
  platform.health.require(`The database of ${service.name}`, () => database.ping());
  for (const [definition, implementation] of marked<ServiceDefinition>(context, SERVES)) {
    platform.calls.serve(definition, implementation as Api<ServiceDefinition>);
  }
  const background: Running[] = [];
  for (const [{ topic, purpose }, handler] of marked<Consumption<unknown>>(context, CONSUMES)) {
    const consumer = {
      topic,
      group: `vams.${service.name}${purpose ? `.${purpose}` : ''}`,
      handle: (events: unknown[]) => (handler as EventHandler<unknown>).handle(events),
      checkDependencies: () => database.ping(),
    };
    background.push(await consume(platform.bus, consumer, logger));
  }
  for (const [{ restMs }, chore] of marked<{ restMs: number }>(context, REPEATS)) {
    const step = (): Promise<boolean> => (chore as Chore).step();
    background.push(new Loop({ name: chore.constructor.name, logger, restMs, step }).start());
  }

  let drained: Promise<unknown> | undefined;
  const drain = async (): Promise<void> => {
    drained ??= Promise.all([context.close(), ...background.map((each) => each.stop())]);
    await drained;
  };
  return {
    drain,
    async stop() {
      await drain();
      await outbox.stop();
      await database.close();
    },
  };
}

/** The providers whose class carries a mark, each with the mark's value. */
function marked<Value>(context: INestApplicationContext, mark: symbol): [Value, object][] {
  return context
    .get(DiscoveryService)
    .getProviders()
    .flatMap(({ metatype, instance }): [Value, object][] => {
      const value = metatype && (Reflect.getMetadata(mark, metatype) as Value | undefined);
      return value ? [[value, instance as object]] : [];
    });
}
