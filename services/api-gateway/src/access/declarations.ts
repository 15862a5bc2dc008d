import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { Action, ObjectType } from '@vams/policy';
import type { FastifyRequest, RouteOptions } from 'fastify';
import type { Permit } from './permit.js';

export interface Need {
  objectType: ObjectType;
  action: Action;
}

interface BodyOptions {
  maxBodyBytes?: number;
  /** The handler reads the body itself. */
  streamsBody?: boolean;
}

declare module 'fastify' {
  interface FastifyContextConfig extends BodyOptions {
    access?: 'public' | 'signed-in' | Need;
  }
  interface FastifyRequest {
    permit?: Permit;
  }
}

/** Anyone may call the route. */
export function Public(body: BodyOptions = {}): MethodDecorator {
  return RouteConfig({ access: 'public', ...body });
}

/** Any caller with a valid credential may. It tells them about themselves and nothing else. */
export function SignedIn(): MethodDecorator {
  return RouteConfig({ access: 'signed-in' });
}

/**
 * The caller needs the route (tier 1), and the action on the objects that it touches (tier 2).
 * With the type `api`, the route is all there is to protect.
 */
export function Needs(
  objectType: ObjectType,
  action: Action,
  body: BodyOptions = {},
): MethodDecorator {
  return RouteConfig({ access: { objectType, action }, ...body });
}

/** Injects the request's permit. */
export const Caller = createParamDecorator(
  (_data: unknown, context: ExecutionContext) =>
    context.switchToHttp().getRequest<FastifyRequest>().permit,
);

export function requireDeclaration({ method, url, config }: RouteOptions): void {
  if (!config?.access) {
    throw new Error(`The route ${String(method)} ${url} does not declare who may call it`);
  }
}
