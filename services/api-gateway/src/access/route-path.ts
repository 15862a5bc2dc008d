import type { FastifyRequest } from 'fastify';

/**
 * The path as rules and the audit log see it. It is rebuilt from the route that matched, so no
 * other spelling (escapes, a prefix, an alias, a trailing slash) gets past a rule.
 */
export function routePath({ routeOptions, params }: FastifyRequest): string {
  const values = params as Record<string, string>;
  return (routeOptions.url ?? '').replaceAll(
    /:(\w+)|\*/g,
    (_placeholder, name: string | undefined) => values[name ?? '*'] ?? '',
  );
}
