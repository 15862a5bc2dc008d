import { Condition, type Constraint, type StoredConstraint } from '@vams/contracts';
import type { Transaction } from '@vams/platform';
import type { Prisma, PrismaClient } from '../generated/client.js';

export const WITH_PERMISSIONS = { permissions: { orderBy: { id: 'asc' } } } as const;

type Tx = Transaction<PrismaClient>;
type Row = Prisma.ConstraintGetPayload<{ include: typeof WITH_PERMISSIONS }>;

export async function saveConstraint(tx: Tx, constraint: Constraint): Promise<void> {
  const row = toRow(constraint);
  await tx.constraint.upsert({ where: { id: row.id }, create: row, update: row });
  await tx.permission.deleteMany({ where: { constraintId: row.id } });
  await tx.permission.createMany({ data: toPermissionRows(constraint) });
}

export async function createConstraints(tx: Tx, constraints: Constraint[]): Promise<void> {
  await tx.constraint.createMany({ data: constraints.map(toRow) });
  await tx.permission.createMany({ data: constraints.flatMap(toPermissionRows) });
}

function toRow(constraint: Constraint): Prisma.ConstraintCreateManyInput & { id: string } {
  const { id, name, description, objectType, condition } = constraint;
  return { id, name, description, objectType, condition: Condition.toJSON(condition) as object };
}

function toPermissionRows({ id, permissions }: Constraint): Prisma.PermissionCreateManyInput[] {
  return permissions.map((permission) => ({ ...permission, constraintId: id }));
}

export async function findConstraint(tx: Tx, id: string): Promise<StoredConstraint | undefined> {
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
