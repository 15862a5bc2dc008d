import { PrometheusExporter } from '@opentelemetry/exporter-prometheus';
import { NodeSDK } from '@opentelemetry/sdk-node';
import { type Running, within } from '@vams/platform';

const FLUSH_LIMIT_MS = 3000;

/** Spans are made even when they go nowhere, so that logs have trace IDs. */
const DISCARD = {
  onStart(): void {},
  onEnd(): void {},
  async forceFlush(): Promise<void> {},
  async shutdown(): Promise<void> {},
};

/** The SDK reads the standard OTEL_* variables, but exports traces only when told where to. */
export function startTelemetry(program: string): Running & { metrics: PrometheusExporter } {
  const { env } = process;
  const exports =
    env.OTEL_EXPORTER_OTLP_ENDPOINT ||
    env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ||
    env.OTEL_TRACES_EXPORTER;
  const metrics = new PrometheusExporter({ preventServerStart: true, withoutScopeInfo: true });
  const sdk = new NodeSDK({
    serviceName: env.OTEL_SERVICE_NAME || `vams-${program}`,
    spanProcessors: exports ? undefined : [DISCARD],
    metricReaders: [metrics],
    logRecordProcessors: [],
  });
  sdk.start();
  return { metrics, stop: () => within(FLUSH_LIMIT_MS, sdk.shutdown()).catch(() => {}) };
}
