import {
  type Constraint,
  ConstraintService,
  type DeleteConstraintRequest,
  type DeleteConstraintResponse,
  type GetConstraintRequest,
  type GetConstraintResponse,
  type ImportConstraintsRequest,
  type ImportConstraintsResponse,
  type ListConstraintsRequest,
  type ListConstraintsResponse,
  type PutConstraintRequest,
  type PutConstraintResponse,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { checkCondition } from '@vams/policy';
import { z } from 'zod';
import { keepingAdministrator, lockPolicy } from '../administrators/guard.js';
import { authChange } from '../auth-change.js';
import type { Prisma, PrismaClient } from '../generated/client.js';
import {
  createConstraints,
  findConstraint,
  saveConstraint,
  toStored,
  WITH_PERMISSIONS,
} from './constraint-rows.js';

/** A constraint and its permissions are read by two statements, which must agree. */
const ONE_SNAPSHOT = {
  isolationLevel: 'RepeatableRead',
  maxWait: 10_000,
  timeout: 60_000,
} as const;

@Serves(ConstraintService)
export class Constraints implements ConstraintService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async putConstraint({ actor, constraint }: PutConstraintRequest): Promise<PutConstraintResponse> {
    requireSound(constraint);
    return this.store.change(async (tx, emit) => {
      await lockPolicy(tx);
      const previous = (await findConstraint(tx, constraint.id))?.constraint;
      const save = (): Promise<void> => saveConstraint(tx, constraint);
      const onlyGrants = !previous && constraint.permissions.every(({ deny }) => !deny);
      await (onlyGrants ? save() : keepingAdministrator(tx, actor, save));
      const type = previous ? 'constraint_updated' : 'constraint_created';
      emit(authChange(actor, type, { constraint, previous }));
      return { created: !previous };
    });
  }

  async importConstraints(request: ImportConstraintsRequest): Promise<ImportConstraintsResponse> {
    const { actor, templateName: template, constraints } = request;
    constraints.forEach(requireSound);
    return this.store.change((tx, emit) =>
      keepingAdministrator(tx, actor, async () => {
        await createConstraints(tx, constraints);
        for (const constraint of constraints) {
          emit(authChange(actor, 'constraint_created', { constraint, template }));
        }
        return {};
      }),
    );
  }

  async listConstraints(request: ListConstraintsRequest): Promise<ListConstraintsResponse> {
    const { roleName, userId, objectType, page } = request;
    const AND: Prisma.ConstraintWhereInput[] = [{ objectType }];
    if (roleName !== undefined) AND.push({ permissions: { some: { roleName } } });
    if (userId !== undefined) AND.push({ permissions: { some: { userId } } });
    const after = readPageToken(page, z.object({ name: z.string(), id: z.string() }));
    if (after) {
      AND.push({ OR: [{ name: { gt: after.name } }, { name: after.name, id: { gt: after.id } }] });
    }
    const found = await this.store.prisma.$transaction(
      (tx) =>
        tx.constraint.findMany({
          where: { AND },
          include: WITH_PERMISSIONS,
          orderBy: [{ name: 'asc' }, { id: 'asc' }],
          take: page.size + 1,
        }),
      ONE_SNAPSHOT,
    );
    const { rows, nextToken } = toPage(found, page, ({ name, id }) => ({ name, id }));
    return { constraints: rows.map(toStored), nextToken };
  }

  async getConstraint({ id }: GetConstraintRequest): Promise<GetConstraintResponse> {
    const stored = await this.store.prisma.$transaction(
      (tx) => findConstraint(tx, id),
      ONE_SNAPSHOT,
    );
    if (!stored) throw constraintNotFound(id);
    return { stored };
  }

  deleteConstraint({ actor, id }: DeleteConstraintRequest): Promise<DeleteConstraintResponse> {
    return this.store.change((tx, emit) =>
      keepingAdministrator(tx, actor, async () => {
        const stored = await findConstraint(tx, id);
        if (!stored) throw constraintNotFound(id);
        await tx.constraint.delete({ where: { id } });
        emit(authChange(actor, 'constraint_deleted', { constraint: stored.constraint }));
        return {};
      }),
    );
  }
}

function requireSound({ name, objectType, condition }: Constraint): void {
  const problems = checkCondition(objectType, condition);
  if (problems.length === 0) return;
  const message = `Constraint "${name}" cannot be saved: ${problems.slice(0, 10).join('; ')}`;
  throw new VamsError('invalid', 'INVALID_CONSTRAINT', message);
}

function constraintNotFound(id: string): VamsError {
  return new VamsError('notFound', 'CONSTRAINT_NOT_FOUND', `Constraint "${id}" does not exist`);
}
