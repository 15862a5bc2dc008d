import { literalPattern } from '../../text/search.ts';
import type { Column, Query, Table } from './table.ts';

const collator = new Intl.Collator(undefined, { numeric: true });

/** Numbers come before text, missing values last either way, and ties keep the file's order. */
export function selectRows({ columns, rowCount }: Table, { sort, filter }: Query): Uint32Array {
  let rows = new Uint32Array(rowCount).map((_, row) => row);
  if (filter) {
    const pattern = literalPattern(filter);
    rows = rows.filter((row) => columns.some(({ text }) => pattern.test(text(row))));
  }
  if (!sort) return rows;
  const { numbers, texts, missing, keys } = sortKeys(columns[sort.column]!, rows, rowCount);
  const sign = sort.descending ? -1 : 1;
  const byKey = (a: number, b: number): number => sign * (keys[a]! - keys[b]!) || a - b;
  return Uint32Array.from([numbers.sort(byKey), texts.sort(byKey), missing].flat());
}

/** Collating is slow, so each distinct text is ranked once. */
function sortKeys(
  column: Column,
  rows: Uint32Array,
  rowCount: number,
): Record<'numbers' | 'texts' | 'missing', number[]> & { keys: Float64Array } {
  const keys = new Float64Array(rowCount);
  const [numbers, texts, missing]: [number[], number[], number[]] = [[], [], []];
  const ids = new Map<string, number>();
  for (const row of rows) {
    const value = column.value(row);
    if (value === undefined) missing.push(row);
    else if (typeof value === 'number') {
      numbers.push(row);
      keys[row] = value;
    } else {
      texts.push(row);
      keys[row] = ids.get(value) ?? ids.set(value, ids.size).size - 1;
    }
  }
  const ranks = new Uint32Array(ids.size);
  [...ids.keys()].sort(collator.compare).forEach((text, rank) => (ranks[ids.get(text)!] = rank));
  for (const row of texts) keys[row] = ranks[keys[row]!]!;
  return { numbers, texts, missing, keys };
}
