import {
  ConstraintService,
  type PutConstraintRequest,
  type PutConstraintResponse,
} from '@vams/contracts';
import { Serves, Store, VamsError } from '@vams/platform';
import { checkCondition } from '@vams/policy';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';
import { saveConstraint } from './constraint-rows.js';

export { saveConstraint };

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
