import type { Filter } from '@vams/contracts';
import { filterToSql } from '@vams/policy';
import { Prisma } from '../generated/client.js';

/** The condition under which a row of `roles` is admitted. */
export function roleAdmitted(filter: Filter): Prisma.Sql {
  const { strings, values } = filterToSql(filter, { roleName: { column: 'roles.name' } });
  return Prisma.sql(strings, ...values);
}

/** The condition under which a row of `user_roles` is admitted. */
export function assignmentAdmitted(filter: Filter): Prisma.Sql {
  const { strings, values } = filterToSql(filter, {
    roleName: { column: 'user_roles.role_name' },
    userId: { column: 'user_roles.user_id' },
  });
  return Prisma.sql(strings, ...values);
}
