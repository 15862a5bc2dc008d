import { applyDecorators, Inject, Injectable, SetMetadata } from '@nestjs/common';
import type { Api, ServiceDefinition, Topic } from '@vams/contracts';
import { Logger } from '../logger.js';

export const SERVES = Symbol('serves');
export const CONSUMES = Symbol('consumes');
export const REPEATS = Symbol('repeats');

export interface EventHandler<Event> {
  /** Must be idempotent, since an event can come twice. */
  handle(events: Event[]): Promise<void>;
}

export interface Chore {
  /** Does some work, and says whether more is waiting. Replicas may do so at the same time. */
  step(): Promise<boolean>;
}

type DecoratorOf<Instance> = (target: new (...args: never[]) => Instance) => void;

/** The class answers the calls of a service. */
export function Serves<D extends ServiceDefinition>(definition: D): DecoratorOf<Api<D>> {
  return applyDecorators(Injectable(), SetMetadata(SERVES, definition));
}

export interface Consumption<Event> {
  topic: Topic<Event>;
  purpose?: string;
}

/**
 * The class handles a topic's events. The replicas of its service share them. The members of a Kafka
 * group must all read the same topic, so a service's second one names a `purpose` for a group of its own.
 */
export function Consumes<Event>(
  topic: Topic<Event>,
  purpose?: string,
): DecoratorOf<EventHandler<Event>> {
  return applyDecorators(Injectable(), SetMetadata(CONSUMES, { topic, purpose }));
}

/** The class's step runs in the background, with a rest whenever nothing is left to do. */
export function Repeats(pace: { restMs: number }): DecoratorOf<Chore> {
  return applyDecorators(Injectable(), SetMetadata(REPEATS, pace));
}

/** Injects the client of a service. */
export function Calling(definition: ServiceDefinition): ParameterDecorator {
  return Inject(definition.fullName);
}

export function InjectLogger(): ParameterDecorator {
  return Inject(Logger);
}
