import {
  type Attributes,
  context,
  type Counter,
  type Histogram,
  metrics,
  propagation,
  ROOT_CONTEXT,
  type Span,
  type SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';
import { isRefusal } from './errors.js';
import { within } from './within.js';

// All of this does nothing in a process that has not started an OpenTelemetry SDK.

const SCOPE = 'vams';
const GAUGE_LIMIT_MS = 3000;
const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120, 600, 3600];

/** W3C trace context, as it travels in headers, metadata and rows. */
export type TraceHeaders = Record<string, string>;

export interface SpanOptions {
  kind: SpanKind;
  attributes?: Attributes;
  /** Where the work was asked for, if that was in another process or at another time. */
  parent?: Record<string, unknown>;
}

export function traceHeaders(): TraceHeaders {
  const headers: TraceHeaders = {};
  propagation.inject(context.active(), headers);
  return headers;
}

export function startSpan(name: string, { parent, ...options }: SpanOptions): Span {
  const origin = parent ? propagation.extract(ROOT_CONTEXT, parent) : context.active();
  return trace.getTracer(SCOPE).startSpan(name, options, origin);
}

/** Runs work as part of a span, which its logs, calls and events then belong to. */
export function during<Result>(span: Span, work: () => Result): Result {
  return context.with(trace.setSpan(context.active(), span), work);
}

export async function inSpan<Result>(
  name: string,
  options: SpanOptions,
  work: () => Promise<Result>,
): Promise<Result> {
  const span = startSpan(name, options);
  try {
    return await during(span, work);
  } catch (error) {
    if (!isRefusal(error)) span.setStatus({ code: SpanStatusCode.ERROR, message: String(error) });
    throw error;
  } finally {
    span.end();
  }
}

export function counter(name: string, description: string): Counter {
  return metrics.getMeter(SCOPE).createCounter(name, { description });
}

export function durations(name: string, description: string): Histogram {
  const advice = { explicitBucketBoundaries: SECONDS };
  return metrics.getMeter(SCOPE).createHistogram(name, { description, advice });
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

/** A figure that is read when metrics are collected. It is not updated while `read` fails. */
export function gauge(
  name: string,
  description: string,
  read: () => Promise<{ value: number; attributes?: Attributes }[]>,
): void {
  const instrument = metrics.getMeter(SCOPE).createObservableGauge(name, { description });
  instrument.addCallback(async (result) => {
    const readings = await within(GAUGE_LIMIT_MS, read()).catch(() => []);
    for (const { value, attributes } of readings) result.observe(value, attributes);
  });
}
