import type { FastifyRequest } from 'fastify';

const STREAMS = /^\/database\/.*\/(stream\/\*|download\/preview|outputs\/:name)$/;

/**
 * An `img`, a `video` or a link can send no header, so the web application keeps its token in a
 * cookie too. That counts only for reading stored bytes, and only from our own pages.
 */
export function adoptStreamCookie({ headers, method, routeOptions }: FastifyRequest): void {
  if (headers.authorization !== undefined || headers.cookie === undefined) return;
  if (!['GET', 'HEAD'].includes(method) || !STREAMS.test(routeOptions.url ?? '')) return;
  if (['same-site', 'cross-site'].includes(String(headers['sec-fetch-site']))) return;
  headers.authorization = /(?:^|;\s*)vams_token=([^;]+)/.exec(headers.cookie)?.[1];
}
