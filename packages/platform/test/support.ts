import { randomUUID } from 'node:crypto';
import { pino } from 'pino';

export const quiet = pino({ level: 'silent' });

export const uniqueName = (prefix) => `${prefix}-${randomUUID()}`;

/** A logger whose lines can be read back. */
export function recordingLogger() {
  const lines = [];
  const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  return { logger, lines };
}
