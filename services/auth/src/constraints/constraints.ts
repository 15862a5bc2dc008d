import {
  Condition,
  type Constraint,
  ConstraintService,
  type PutConstraintRequest,
  type PutConstraintResponse,
} from '@vams/contracts';
import { Serves, Store, type Transaction, VamsError } from '@vams/platform';
import { checkCondition } from '@vams/policy';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';

@Serves(ConstraintService)
export class Constraints implements ConstraintService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async putConstraint({ actor, constraint }: PutConstraintRequest): Promise<PutConstraintResponse> {
    const problems = checkCondition(constraint.objectType, constraint.condition);
    if (problems.length > 0) {
      const message = `Constraint "${constraint.id}" cannot be saved: ${problems.join('; ')}`;
      throw new VamsError('invalid', 'INVALID_CONSTRAINT', message);
    }
    return this.store.change(async (tx, emit) => {
      await saveConstraint(tx, constraint);
      emit(authChange(actor, 'constraint_saved', { constraint }));
      return {};
    });
  }
}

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
