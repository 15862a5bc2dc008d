import { Prisma } from '../generated/client.js';

export type Sql = Prisma.Sql;
export const { sql, raw, join, empty } = Prisma;

export const TRUE = sql`TRUE`;
export const FALSE = sql`FALSE`;

export function and(conditions: Sql[]): Sql {
  return conditions.length > 0 ? join(conditions, ' AND ', '(', ')') : TRUE;
}

export function or(conditions: Sql[]): Sql {
  return conditions.length > 0 ? join(conditions, ' OR ', '(', ')') : FALSE;
}

/** Spelt as in the indexes that are to serve it. */
export function foldedKey(text: Sql | string): Sql {
  return sql`search_key(${text}::text) COLLATE "C"`;
}
