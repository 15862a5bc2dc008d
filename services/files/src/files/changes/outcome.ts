import type { AffectedFiles } from '@vams/contracts';

const MAX_AFFECTED_PATHS = 1000;

/** What a change answers, and what the audit log is told of it: nothing, if nothing changed. */
export interface Outcome<Response> {
  response: Response;
  details?: Record<string, unknown>;
}

/** Auxiliary files go along unmentioned. */
export function affectedBy<Row extends { area: string }>(
  rows: Row[],
  pathsOf: (row: Row) => string | string[],
): AffectedFiles {
  const shown = rows.filter(({ area }) => area === 'content');
  return { paths: shown.flatMap(pathsOf).slice(0, MAX_AFFECTED_PATHS), count: shown.length };
}
