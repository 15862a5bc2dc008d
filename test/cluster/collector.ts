import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** Receives OTLP traces in JSON on loopback, and keeps each span with its service's name. */
export async function startCollector() {
  const spans = [];
  async function receive(request) {
    for (const { resource, scopeSpans } of (await json(request)).resourceSpans) {
      const service = resource.attributes.find(({ key }) => key === 'service.name').value
        .stringValue;
      spans.push(
        ...scopeSpans.flatMap((scope) => scope.spans).map((span) => ({ ...span, service })),
      );
    }
  }
  const server = createServer((request, response) => {
    void receive(request).then(() => response.end('{}'));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    spans,
    environment: {
      OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${server.address().port}`,
      OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
      OTEL_BSP_SCHEDULE_DELAY: '200',
    },
    /** From the first span of a trace down to each span of this name, as "service: name". */
    pathsTo(traceId, name) {
      const ofTrace = spans.filter((span) => span.traceId === traceId);
      const pathOf = (span) => {
        const parent = ofTrace.find(({ spanId }) => spanId === span.parentSpanId);
        return [...(parent ? pathOf(parent) : []), `${span.service}: ${span.name}`];
      };
      return ofTrace.filter((span) => span.name === name).map(pathOf);
    },
    stop: () => server.close().closeAllConnections(),
  };
}
