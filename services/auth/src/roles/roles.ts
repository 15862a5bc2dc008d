import {
  type CreateRoleRequest,
  type CreateRoleResponse,
  type DeleteRoleRequest,
  type DeleteRoleResponse,
  type GetRoleRequest,
  type GetRoleResponse,
  type ListRolesRequest,
  type ListRolesResponse,
  type Role,
  RoleService,
  type UpdateRoleRequest,
  type UpdateRoleResponse,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { keepingAdministrator } from '../administrators/guard.js';
import { authChange } from '../auth-change.js';
import type { PrismaClient, Role as RoleRow } from '../generated/client.js';
import { assignmentChange } from './user-roles.js';
import { roleAdmitted } from './visibility.js';

@Serves(RoleService)
export class Roles implements RoleService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createRole({ actor, name, ...fields }: CreateRoleRequest): Promise<CreateRoleResponse> {
    return this.store.change(async (tx, emit) => {
      const { count } = await tx.role.createMany({
        data: { name, ...fields },
        skipDuplicates: true,
      });
      if (count === 0)
        throw new VamsError('invalid', 'ROLE_EXISTS', `Role "${name}" already exists`);
      emit(authChange(actor, 'role_created', { role: name, ...fields }));
      return {};
    });
  }

  async listRoles({ filter, page }: ListRolesRequest): Promise<ListRolesResponse> {
    const after = readPageToken(page, z.string()) ?? '';
    const found = await this.store.prisma.$queryRaw<RoleRow[]>`
      SELECT name, id, description, source, source_identifier AS "sourceIdentifier",
        mfa_required AS "mfaRequired", created_at AS "createdAt"
      FROM roles WHERE name > ${after} AND (${roleAdmitted(filter)})
      ORDER BY name LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, ({ name }) => name);
    return { roles: rows.map(toRole), nextToken };
  }

  async getRole({ name }: GetRoleRequest): Promise<GetRoleResponse> {
    const row = await this.store.prisma.role.findUnique({ where: { name } });
    if (!row) throw roleNotFound(name);
    return { role: toRole(row) };
  }

  updateRole({ actor, name, ...changes }: UpdateRoleRequest): Promise<UpdateRoleResponse> {
    return this.store.change((tx, emit) =>
      keepingAdministrator(tx, actor, async () => {
        if ((await tx.role.count({ where: { name } })) === 0) throw roleNotFound(name);
        await tx.role.updateMany({ where: { name }, data: changes });
        emit(authChange(actor, 'role_updated', { role: name, ...changes }));
        return {};
      }),
    );
  }

  deleteRole({ actor, name }: DeleteRoleRequest): Promise<DeleteRoleResponse> {
    return this.store.change((tx, emit) =>
      keepingAdministrator(tx, actor, async () => {
        const holders = await tx.userRole.findMany({ where: { roleName: name } });
        if ((await tx.role.deleteMany({ where: { name } })).count === 0) throw roleNotFound(name);
        for (const { userId } of holders) emit(assignmentChange(actor, userId, name, 'removed'));
        emit(authChange(actor, 'role_deleted', { role: name }));
        return {};
      }),
    );
  }
}

function toRole({ source, sourceIdentifier, ...row }: RoleRow): Role {
  return { ...row, source: source ?? undefined, sourceIdentifier: sourceIdentifier || undefined };
}

function roleNotFound(name: string): VamsError {
  return new VamsError('notFound', 'ROLE_NOT_FOUND', `Role "${name}" does not exist`);
}
