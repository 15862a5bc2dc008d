import { SpanKind, SpanStatusCode } from '@opentelemetry/api';
import { durations, during, secondsSince, startSpan } from '@vams/platform';
import type { onRequestHookHandler } from 'fastify';

/** Gives each request a span and a duration. Only its route is named: a URL can hold a secret. */
export function observeRequests(): onRequestHookHandler {
  const histogram = durations('vams_http_request_duration_seconds', 'Requests to the gateway');
  return ({ method, routeOptions, headers }, reply, done) => {
    const started = performance.now();
    const route = routeOptions.url ?? 'unknown';
    const attributes = { 'http.request.method': method, 'http.route': route };
    const span = startSpan(`${method} ${route}`, {
      kind: SpanKind.SERVER,
      attributes,
      parent: headers,
    });
    reply.raw.once('close', () => {
      const status = reply.statusCode;
      histogram.record(secondsSince(started), { method, route, status });
      if (status >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
      span.setAttribute('http.response.status_code', status).end();
    });
    during(span, done);
  };
}
