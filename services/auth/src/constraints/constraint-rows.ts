import { Condition, type Constraint } from '@vams/contracts';
import type { Transaction } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

export async function saveConstraint(
  tx: Transaction<PrismaClient>,
  { id, permissions, condition, ...described }: Constraint,
): Promise<void> {
  const fields = { ...described, condition: Condition.toJSON(condition) as object };
  await tx.constraint.upsert({ where: { id }, create: { id, ...fields }, update: fields });
  await tx.permission.deleteMany({ where: { constraintId: id } });
  await tx.permission.createMany({
    data: permissions.map((permission) => ({ ...permission, constraintId: id })),
  });
}
