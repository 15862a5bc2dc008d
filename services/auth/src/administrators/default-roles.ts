import type { Constraint } from '@vams/contracts';
import type { Transaction } from '@vams/platform';
import { ACTIONS, ADMIN_ROLE, fillTemplate, OBJECT_FIELDS, TEMPLATES } from '@vams/policy';
import { saveConstraint } from '../constraints/constraint-rows.js';
import type { PrismaClient } from '../generated/client.js';

const READ_ONLY_ROLE = 'basicReadOnly';

/** Makes `admin` and `basicReadOnly`, with their constraints and no holders. */
export async function seedDefaultRoles(tx: Transaction<PrismaClient>): Promise<void> {
  await resetAdminRole(tx);
  const template = TEMPLATES.get('global-readonly')!;
  const constraints = fillTemplate(template, { ROLE_NAME: READ_ONLY_ROLE });
  await resetRole(
    tx,
    READ_ONLY_ROLE,
    template.description,
    constraints.map((constraint) => ({ id: constraint.name, ...constraint })),
  );
}

export function resetAdminRole(tx: Transaction<PrismaClient>): Promise<void> {
  const constraints = Object.entries(OBJECT_FIELDS).map(([objectType, [field]]) => ({
    id: `admin-${objectType}`,
    name: `admin-${objectType}`,
    description: `Every action on every ${objectType} object`,
    objectType,
    condition: { all: [{ field, operator: 'contains', values: ['.*'] }], any: [] },
    permissions: ACTIONS.map((action) => ({ roleName: ADMIN_ROLE, action, deny: false })),
  }));
  return resetRole(tx, ADMIN_ROLE, 'May do everything', constraints);
}

async function resetRole(
  tx: Transaction<PrismaClient>,
  name: string,
  description: string,
  constraints: Constraint[],
): Promise<void> {
  const update = { mfaRequired: false };
  await tx.role.upsert({ where: { name }, create: { name, description, ...update }, update });
  for (const constraint of constraints) await saveConstraint(tx, constraint);
}
