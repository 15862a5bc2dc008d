import type { Type } from '@nestjs/common';
import { API_VERSION, ErrorBody } from '@vams/api';
import type { z } from 'zod';
import { RELEASE } from '../release.js';
import { Components, type JsonSchema } from './components.js';
import { type Route, routesOf } from './routes.js';

const BYTES = { 'application/octet-stream': {} };
const STREAMS = { bytes: BYTES, lines: { 'application/x-ndjson': {} } };

const DESCRIPTION = `Serves level ${API_VERSION} of the API of AWS's VAMS, in its documented form and \
in that of its client. Every path also answers under \`/api\`. An error is \`{message, code}\`.`;

/** The OpenAPI 3.1 description of the controllers' routes. */
export function openApiDocument(controllers: Type[]): object {
  const components = new Components();
  const paths: Record<string, Record<string, object>> = {};
  for (const route of controllers.flatMap(routesOf)) {
    const path = route.path.replaceAll(/:(\w+)/g, '{$1}').replace('*', '{path}');
    (paths[path] ??= {})[route.method.toLowerCase()] = toOperation(route, components);
  }
  const failure = {
    description: 'The message names the cause',
    content: json(components.refer(ErrorBody)),
  };
  return {
    openapi: '3.1.0',
    info: { title: 'VAMS', version: RELEASE, description: DESCRIPTION },
    servers: [{ url: '.' }],
    security: [{ apiKey: [] }],
    paths,
    components: {
      securitySchemes: {
        apiKey: { type: 'http', scheme: 'bearer', description: 'An API key or an access token' },
      },
      responses: { Failure: failure },
      schemas: components.schemas,
    },
  };
}

function toOperation(route: Route, components: Components): object {
  const { controller, handler, config, answer, body } = route;
  const { access } = config;
  const needsObject = typeof access === 'object' && access.objectType !== 'api';
  const parameters = [
    ...toParameters('path', route.params, components),
    ...toParameters('query', route.query, components),
  ];
  const content =
    typeof answer.body === 'string'
      ? STREAMS[answer.body]
      : answer.body && json(components.refer(answer.body));
  const requestBody = body && {
    required: !body.safeParse({}).success,
    content: json(components.refer(body)),
  };
  return {
    tags: [controller.replaceAll(/(?<=[a-z])[A-Z]/g, (initial) => ` ${initial.toLowerCase()}`)],
    operationId: `${controller}_${handler}`,
    summary: answer.summary,
    description: needsObject
      ? `Needs the right ${access.action} on the \`${access.objectType}\`.`
      : undefined,
    security: access === 'public' ? [] : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: config.streamsBody ? { content: BYTES } : requestBody,
    responses: {
      [answer.status]: {
        description: 'Success',
        content: route.method === 'HEAD' ? undefined : content,
      },
      ...(answer.body === 'bytes' && {
        206: { description: 'The range that was asked for', content: BYTES },
        304: { description: 'Not modified' },
      }),
      ...(answer.alsoAccepted && { 202: { description: 'The work goes on', content } }),
      default: { $ref: '#/components/responses/Failure' },
    },
  };
}

function toParameters(
  place: 'path' | 'query',
  schema: z.ZodType | undefined,
  components: Components,
): object[] {
  if (!schema) return [];
  const { properties, required } = components.fieldsOf(schema);
  return Object.entries(properties).map(([name, own]) => ({
    name: name === '*' ? 'path' : name,
    in: place,
    required: required.includes(name),
    description: name === '*' ? "The file's path, slashes and all" : undefined,
    schema: own,
  }));
}

function json(schema: JsonSchema): object {
  return { 'application/json': { schema } };
}
