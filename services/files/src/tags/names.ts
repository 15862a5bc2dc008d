import type { Filter } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { filterToSql } from '@vams/policy';
import { Prisma } from '../generated/client.js';

export interface Named {
  name: string;
}

/** The condition under which a row of `tags` is admitted. */
export function tagVisible(filter: Filter): Prisma.Sql {
  const { strings, values } = filterToSql(filter, { tagName: { column: 'tags.name' } });
  return Prisma.sql(strings, ...values);
}

/** The condition under which a row of `tag_types` is admitted. */
export function tagTypeVisible(filter: Filter): Prisma.Sql {
  const { strings, values } = filterToSql(filter, { tagTypeName: { column: 'tag_types.name' } });
  return Prisma.sql(strings, ...values);
}

/** The first of the names that no row has. */
export function firstLacking(wanted: Named[], rows: Named[]): string | undefined {
  const names = new Set(rows.map(({ name }) => name));
  return wanted.find(({ name }) => !names.has(name))?.name;
}

/** Refuses a name that is given twice. Sorted, batches that race cannot deadlock. */
export function sortedBatch<Item extends Named>(items: Item[]): Item[] {
  const sorted = items.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const twice = sorted.find(({ name }, index) => name === sorted[index + 1]?.name);
  if (twice) throw new VamsError('invalid', 'DUPLICATE_NAME', `"${twice.name}" is given twice`);
  return sorted;
}
