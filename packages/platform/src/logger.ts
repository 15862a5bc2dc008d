import { trace } from '@opentelemetry/api';
import { destination, type Logger as Pino, pino } from 'pino';
import { z } from 'zod';
import type { Settings } from './settings.js';

export type Logger = Pino;
export const Logger = Symbol('Logger');

const levels = z.enum(['debug', 'info', 'warn', 'error', 'silent']);

/** Writes JSON lines to standard error. */
export function createLogger(settings: Settings): Logger {
  const { VAMS_LOG_LEVEL: level } = settings.read({ VAMS_LOG_LEVEL: levels.default('info') });
  return pino(
    {
      level,
      base: undefined,
      mixin: traceFields,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    destination({ fd: 2, sync: true }),
  );
}

function traceFields(): object {
  const span = trace.getActiveSpan()?.spanContext();
  return span && trace.isSpanContextValid(span)
    ? { trace_id: span.traceId, span_id: span.spanId }
    : {};
}
