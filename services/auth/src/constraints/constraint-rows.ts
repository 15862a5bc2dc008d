import { Condition, type Constraint, type StoredConstraint } from '@vams/contracts';
import type { Transaction } from '@vams/platform';
import type { Prisma, PrismaClient } from '../generated/client.js';

export const WITH_PERMISSIONS = { permissions: { orderBy: { id: 'asc' } } } as const;

type Row = Prisma.ConstraintGetPayload<{ include: typeof WITH_PERMISSIONS }>;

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

export async function findConstraint(
  tx: Transaction<PrismaClient>,
  id: string,
): Promise<StoredConstraint | undefined> {
  const row = await tx.constraint.findUnique({ where: { id }, include: WITH_PERMISSIONS });
  return row ? toStored(row) : undefined;
}

export function toStored({ createdAt, updatedAt, ...row }: Row): StoredConstraint {
  const permissions = row.permissions.map(({ roleName, userId, action, deny }) => ({
    roleName: roleName ?? undefined,
    userId: userId ?? undefined,
    action,
    deny,
  }));
  const constraint = { ...row, condition: Condition.fromJSON(row.condition), permissions };
  return { constraint, createdAt, updatedAt };
}
