import {
  type AssignRolesRequest,
  type AssignRolesResponse,
  type CreateRoleRequest,
  type CreateRoleResponse,
  RoleService,
} from '@vams/contracts';
import { Serves, Store, VamsError } from '@vams/platform';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';

@Serves(RoleService)
export class Roles implements RoleService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createRole({ actor, role }: CreateRoleRequest): Promise<CreateRoleResponse> {
    return this.store.change(async (tx, emit) => {
      const { count } = await tx.role.createMany({ data: role, skipDuplicates: true });
      if (count === 0) {
        throw new VamsError('invalid', 'ROLE_EXISTS', `Role "${role.name}" already exists`);
      }
      emit(authChange(actor, 'role_created', { role: role.name, mfaRequired: role.mfaRequired }));
      return {};
    });
  }

  assignRoles({ actor, userId, roleNames }: AssignRolesRequest): Promise<AssignRolesResponse> {
    return this.store.change(async (tx, emit) => {
      for (const role of new Set(roleNames)) {
        if ((await tx.role.count({ where: { name: role } })) === 0) {
          throw new VamsError('invalid', 'ROLE_NOT_FOUND', `Role "${role}" does not exist`);
        }
        const data = { userId, roleName: role };
        if ((await tx.userRole.createMany({ data, skipDuplicates: true })).count === 0) {
          const message = `The assignment of role "${role}" to "${userId}" already exists`;
          throw new VamsError('invalid', 'ROLE_ALREADY_HELD', message);
        }
        emit(authChange(actor, 'role_assignment', { targetUser: userId, role, action: 'added' }));
      }
      return {};
    });
  }
}
