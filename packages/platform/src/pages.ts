import type { PageRequest } from '@vams/contracts';
import type { z } from 'zod';
import { VamsError } from './errors.js';

/** The place after which a page begins, or nothing for the first page. */
export function readPageToken<Place>(
  { token }: PageRequest,
  shape: z.ZodType<Place>,
): Place | undefined {
  if (token === undefined) return undefined;
  try {
    const json = Buffer.from(token, 'base64url').toString();
    if (json.includes('\\u0000')) throw new Error('PostgreSQL stores no NUL');
    return shape.parse(JSON.parse(json));
  } catch (cause) {
    const message = `The page token "${token.slice(0, 80)}" was not issued for this list`;
    throw new VamsError('invalid', 'INVALID_PAGE_TOKEN', message, { cause });
  }
}

/** Cuts a page from `rows`, which were fetched with a limit of one more than its size. */
export function toPage<Row>(
  rows: Row[],
  { size }: PageRequest,
  placeOf: (row: Row) => unknown,
): { rows: Row[]; nextToken?: string } {
  const last = rows[size - 1];
  if (rows.length <= size || last === undefined) return { rows };
  const nextToken = Buffer.from(JSON.stringify(placeOf(last))).toString('base64url');
  return { rows: rows.slice(0, size), nextToken };
}
