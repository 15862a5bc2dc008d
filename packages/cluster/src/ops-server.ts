import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { PrometheusExporter } from '@opentelemetry/exporter-prometheus';
import { type Health, type Settings, StartupError } from '@vams/platform';
import { z } from 'zod';

const SETTINGS = {
  VAMS_HOST: z.string().default('127.0.0.1'),
  VAMS_OPS_HOST: z.string().optional(),
  VAMS_OPS_PORT: z.coerce.number().int().min(1).max(65_535).default(9464),
};

/** Answers probes and Prometheus, on a port that users never reach. */
export async function startOpsServer(
  settings: Settings,
  health: Health,
  metrics: PrometheusExporter,
): Promise<Disposable> {
  const {
    VAMS_HOST,
    VAMS_OPS_HOST: host = VAMS_HOST,
    VAMS_OPS_PORT: port,
  } = settings.read(SETTINGS);
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0];
    if (path === '/metrics') metrics.getMetricsRequestHandler(request, response);
    else if (path === '/healthz') answer(response, 200, { status: 'ok' });
    else if (path === '/readyz') void answerReadiness(response, health);
    else answer(response, 404, { message: `There is no route ${path}`, code: 'ROUTE_NOT_FOUND' });
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const message = `Cannot listen on VAMS_OPS_PORT ${port}: ${(cause as Error).message}`;
    throw new StartupError(message, { cause });
  }
  return { [Symbol.dispose]: () => server.close().closeAllConnections() };
}

async function answerReadiness(response: ServerResponse, health: Health): Promise<void> {
  const problems = await health.problems();
  if (problems.length === 0) answer(response, 200, { status: 'ok' });
  else answer(response, 503, { message: problems.join('; '), code: 'NOT_READY' });
}

function answer(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}
