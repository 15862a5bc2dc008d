import type { Filter } from '@vams/contracts';
import { filterToSql } from '@vams/policy';
import { Prisma } from './generated/client.js';

/** The condition under which a row of `databases` is admitted. */
export function databaseVisible(filter: Filter): Prisma.Sql {
  const { strings, values } = filterToSql(filter, { databaseId: { column: 'databases.id' } });
  return Prisma.sql(strings, ...values);
}

/** The condition under which a row of `assets` is admitted. */
export function assetVisible(filter: Filter): Prisma.Sql {
  const { strings, values } = filterToSql(filter, {
    databaseId: { column: 'assets.database_id' },
    assetName: { column: 'assets.name' },
    assetType: { column: 'assets.type' },
    tags: { column: 'assets.tags', list: true },
  });
  return Prisma.sql(strings, ...values);
}
