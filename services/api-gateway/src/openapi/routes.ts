import { RequestMethod, type Type } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { FASTIFY_ROUTE_CONFIG_METADATA } from '@nestjs/platform-fastify/constants.js';
import type { FastifyContextConfig } from 'fastify';
import type { z } from 'zod';
import { ANSWER, type Answer } from './answers.js';

/** What a handler's decorators say of it. */
export interface Route {
  controller: string;
  handler: string;
  method: string;
  /** In Fastify's spelling, such as `/uploads/:uploadId`. */
  path: string;
  config: FastifyContextConfig;
  answer: Answer;
  params?: z.ZodType;
  query?: z.ZodType;
  body?: z.ZodType;
}

export function routesOf(controller: Type): Route[] {
  const prototype = controller.prototype as Record<string, object>;
  return Object.getOwnPropertyNames(prototype).flatMap((handler) => {
    const read = <Value>(key: string | symbol): Value | undefined =>
      Reflect.getMetadata(key, prototype[handler] as object) as Value | undefined;
    const method = read<RequestMethod>(METHOD_METADATA);
    if (handler === 'constructor' || method === undefined) return [];
    const answer = read<Answer>(ANSWER);
    if (!answer) throw new Error(`${controller.name}.${handler} does not say how it answers`);

    const prefix = Reflect.getMetadata(PATH_METADATA, controller) as string;
    return [read<string | string[]>(PATH_METADATA) ?? []].flat().map((path) => ({
      controller: controller.name.replace(/Controller$/, ''),
      handler,
      method: RequestMethod[method],
      path: `/${`${prefix}/${path}`.split('/').filter(Boolean).join('/')}`,
      config: read<FastifyContextConfig>(FASTIFY_ROUTE_CONFIG_METADATA) ?? {},
      answer,
      params: schemaOf(controller, handler, RouteParamtypes.PARAM),
      query: schemaOf(controller, handler, RouteParamtypes.QUERY),
      body: schemaOf(controller, handler, RouteParamtypes.BODY),
    }));
  });
}

/** Nest keeps a handler's parameters under keys of the form `kind:position`. */
function schemaOf(controller: Type, handler: string, kind: RouteParamtypes): z.ZodType | undefined {
  const parameters = Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, handler) as
    Record<string, { schema?: z.ZodType }> | undefined;
  return Object.entries(parameters ?? {}).find(([key]) => key.startsWith(`${kind}:`))?.[1].schema;
}
